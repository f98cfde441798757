use std::time::Duration;

use clap::Args;
use hg2_rdf::ask::Scope;
use hg2_rdf::hg2_traverse::Cancel;

use super::{duration, heading};

#[derive(Args)]
#[command(next_help_heading = heading::LIMITS)]
pub(crate) struct TimeoutArgs {
    /// Stop after this long, such as 10s or 200ms
    #[arg(long, value_name = "TIME", value_parser = duration)]
    pub(crate) timeout: Option<Duration>,
}

/// What the server holds a question to. The command line sets none.
#[derive(Clone, Default)]
pub(crate) struct Bounds {
    pub(crate) time: Option<Duration>,
    pub(crate) cancel: Option<Cancel>,
}

impl TimeoutArgs {
    /// A question may ask for less time than its bounds allow, but not for more.
    pub(crate) fn within(&self, bounds: &Bounds) -> Bounds {
        Bounds { time: self.timeout.into_iter().chain(bounds.time).min(), ..bounds.clone() }
    }
}

impl Bounds {
    pub(crate) fn scope(self) -> Scope {
        let scope = self.time.into_iter().fold(Scope::default(), Scope::timeout);
        self.cancel.into_iter().fold(scope, Scope::cancelled_by)
    }
}

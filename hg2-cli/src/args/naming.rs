use clap::Args;
use hg2_rdf::ask::Naming;

use super::heading;

// For a command that reads names, and shows labels.
#[derive(Args)]
#[command(next_help_heading = heading::NAMES)]
pub(crate) struct NamingArgs {
    /// Never pick among resources that share a name
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    lang: LangArgs,
}

// For a command that only shows labels.
#[derive(Args)]
#[command(next_help_heading = heading::NAMES)]
pub(crate) struct LangArgs {
    /// Show labels in this language [default: en]
    #[arg(long, value_name = "TAG")]
    pub(crate) lang: Option<String>,
}

impl NamingArgs {
    pub(crate) fn naming(&self) -> Naming {
        self.lang.naming().exact(self.exact)
    }
}

impl LangArgs {
    pub(crate) fn naming(&self) -> Naming {
        self.lang.iter().fold(Naming::default(), Naming::lang)
    }
}

//! The routes about names, classes and sizes.

use axum::response::Response;
use clap::Args;
use serde_json::json;

use super::{Route, reply};
use crate::args::{LangArgs, NamingArgs};
use crate::questions::{FindQuestion, InfoQuestion, ShowQuestion};
use crate::serve::data::Served;
use crate::serve::problem::Problem;
use crate::serve::work::Allowance;

impl Route for FindQuestion {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        listed(self.limit)?;
        reply::json(&self.ask(&served.source)?, allowance)
    }
}

impl Route for ShowQuestion {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        listed(self.limit)?;
        reply::json(&self.ask(&served.source)?, allowance)
    }
}

impl Route for InfoQuestion {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        reply::json(served.info(&self)?, allowance)
    }
}

/// Complete a name that is being typed
#[derive(Args)]
pub(super) struct Complete {
    /// What has been typed
    text: String,
    /// List at most N
    #[arg(long, value_name = "N", default_value_t = 10)]
    limit: usize,
    #[command(flatten)]
    lang: LangArgs,
}

impl Route for Complete {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let (limit, naming) = (listed(self.limit)?, self.lang.naming());
        let matches = served.completer()?.complete(&self.text, limit, &naming);
        reply::json(&json!({ "matches": matches }), allowance)
    }
}

/// List one level of the tree of classes, with their numbers of instances
#[derive(Args)]
pub(super) struct Classes {
    /// The class whose subclasses are wanted; without it, the topmost classes
    under: Option<String>,
    /// List at most N
    #[arg(long, value_name = "N", default_value_t = 100)]
    limit: usize,
    #[command(flatten)]
    naming: NamingArgs,
}

impl Route for Classes {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let scope = allowance.bounds().scope().naming(self.naming.naming());
        let classes = served.source.classes(self.under.as_deref(), listed(self.limit)?, &scope)?;
        reply::json(&classes, allowance)
    }
}

/// Suggest questions that this data answers
#[derive(Args)]
pub(super) struct Suggestions {
    #[command(flatten)]
    lang: LangArgs,
}

impl Route for Suggestions {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let scope = allowance.bounds().scope().naming(self.lang.naming());
        reply::json(&served.source.suggestions(&scope)?, allowance)
    }
}

/// A list is gathered in memory, and cannot be stopped halfway, before its size in bytes is known.
fn listed(limit: usize) -> Result<usize, Problem> {
    const MOST: usize = 10_000;
    match limit {
        ..=MOST => Ok(limit),
        _ => Err(Problem::bad_request(format!("`limit` is at most {MOST}"))),
    }
}

//! The questions about names, classes and sizes.

use axum::response::Response;
use clap::Parser;
use hg2_rdf::ask::Scope;
use serde_json::json;

use super::{Question, reply};
use crate::args::NamingArgs;
use crate::commands::{FindArgs, ShowArgs};
use crate::serve::problem::Problem;
use crate::serve::served::Served;
use crate::serve::work::Allowance;

/// List the resources whose names are like some text
#[derive(Parser)]
#[command(name = "find")]
pub(super) struct Find {
    #[command(flatten)]
    question: FindArgs,
}

impl Question for Find {
    const ANSWER: &str = "Matches";

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        listed(self.question.limit)?;
        reply::json(&self.question.ask(&served.source)?, allowance)
    }
}

/// Show one resource with its statements and connectors
#[derive(Parser)]
#[command(name = "show")]
pub(super) struct Show {
    #[command(flatten)]
    question: ShowArgs,
}

impl Question for Show {
    const ANSWER: &str = "Description";

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        listed(self.question.limit)?;
        reply::json(&self.question.ask(&served.source)?, allowance)
    }
}

/// Count the parts of H, G and C
#[derive(Parser)]
#[command(name = "info")]
pub(super) struct Info {
    /// Also give the size in each of the classic graph models of RDF
    #[arg(long)]
    models: bool,
}

impl Question for Info {
    const ANSWER: &str = "Info";

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        reply::json(if self.models { served.info_with_models()? } else { served.info() }, allowance)
    }
}

/// Complete a name that is being typed
#[derive(Parser)]
#[command(name = "complete")]
pub(super) struct Complete {
    /// What has been typed
    text: String,
    /// List at most N
    #[arg(long, value_name = "N", default_value_t = 10)]
    limit: usize,
    #[command(flatten)]
    naming: NamingArgs,
}

impl Question for Complete {
    const ANSWER: &str = "Completions";

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let (limit, naming) = (listed(self.limit)?, self.naming.naming());
        let matches = served.completer()?.complete(&self.text, limit, &naming);
        reply::json(&json!({ "matches": matches }), allowance)
    }
}

/// List one level of the tree of classes, with their numbers of instances
#[derive(Parser)]
#[command(name = "classes")]
pub(super) struct Classes {
    /// The class whose subclasses are wanted; without it, the topmost classes
    under: Option<String>,
    /// List at most N
    #[arg(long, value_name = "N", default_value_t = 100)]
    limit: usize,
    #[command(flatten)]
    naming: NamingArgs,
}

impl Question for Classes {
    const ANSWER: &str = "Classes";

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let (limit, scope) = (listed(self.limit)?, scope(&self.naming, allowance));
        reply::json(&served.source.classes(self.under.as_deref(), limit, &scope)?, allowance)
    }
}

/// Suggest questions that this data answers
#[derive(Parser)]
#[command(name = "suggestions")]
pub(super) struct Suggestions {
    #[command(flatten)]
    naming: NamingArgs,
}

impl Question for Suggestions {
    const ANSWER: &str = "Suggestions";

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        reply::json(&served.source.suggestions(&scope(&self.naming, allowance))?, allowance)
    }
}

fn scope(naming: &NamingArgs, allowance: &Allowance) -> Scope {
    let scope = Scope::default().naming(naming.naming());
    scope.timeout(allowance.time).cancelled_by(allowance.cancel.clone())
}

/// A list is gathered in memory, and cannot be stopped halfway, before its size in bytes is known.
fn listed(limit: usize) -> Result<usize, Problem> {
    const MOST: usize = 10_000;
    match limit {
        ..=MOST => Ok(limit),
        _ => Err(Problem::bad_request(format!("`limit` is at most {MOST}"))),
    }
}

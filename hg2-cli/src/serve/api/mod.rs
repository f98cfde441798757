//! `/api/…`: the command line's questions, asked by URL.
//!
//! A [`Question`] is a clap struct, made of the same groups of options as its command. None of
//! them names a file. The [`openapi`] description is written from those structs too.

mod arguments;
mod graphs;
mod lookups;
mod openapi;
mod reply;
mod why;

use std::sync::{Arc, Mutex, PoisonError};

use axum::Router;
use axum::extract::State;
use axum::http::{Uri, header};
use axum::response::Response;
use axum::routing::get;
use clap::{ColorChoice, Command, Parser};

use super::Server;
use super::form::Form;
use super::problem::Problem;
use super::served::Served;
use super::work::Allowance;

trait Question: Parser + Send + 'static {
    /// What `openapi.json` calls its answer.
    const ANSWER: &str;

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem>;
}

pub(super) fn routes() -> Router<Arc<Server>> {
    let Api { routes, description } = Api::default()
        .with::<graphs::Path>()
        .with::<graphs::Connect>()
        .with::<graphs::Search>()
        .with::<why::Why>()
        .with::<lookups::Find>()
        .with::<lookups::Show>()
        .with::<lookups::Info>()
        .with::<lookups::Complete>()
        .with::<lookups::Classes>()
        .with::<lookups::Suggestions>();
    let document = ([(header::CONTENT_TYPE, "application/json")], description.finish());
    routes.route("/openapi.json", get(|| async { document }))
}

#[derive(Default)]
struct Api {
    routes: Router<Arc<Server>>,
    description: openapi::Description,
}

impl Api {
    fn with<Q: Question>(mut self) -> Self {
        let command = Q::command().no_binary_name(true).disable_help_flag(true);
        let mut command = command.color(ColorChoice::Never);
        command.build();
        let path = format!("/api/{}", command.get_name());
        self.description.add(&path, &command, Q::ANSWER);
        // Building a command takes longer than most searches, so one is kept for every request.
        let command = Arc::new(Mutex::new(command));
        let handler = move |State(server), uri| ask::<Q>(server, command, uri);
        Self { routes: self.routes.route(&path, get(handler)), ..self }
    }
}

async fn ask<Q: Question>(
    server: Arc<Server>,
    command: Arc<Mutex<Command>>,
    uri: Uri,
) -> Result<Response, Problem> {
    let form = Form::of(&uri)?;
    let mut matches =
        arguments::parse(&mut command.lock().unwrap_or_else(PoisonError::into_inner), form)?;
    let (question, served) = (Q::from_arg_matches_mut(&mut matches)?, server.served());
    server.workers.run(move |allowance| question.answer(&served, allowance)).await
}

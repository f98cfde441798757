//! `/api/…`: the command line's [`questions`](crate::questions), asked by URL.
//!
//! A [`Route`] is a clap struct. A query string is read into it by [`parameters`], and the
//! [`openapi`] description is written from it.

mod graphs;
mod lookups;
mod openapi;
mod parameters;
mod reply;

use std::sync::{Arc, Mutex, PoisonError};

use axum::Router;
use axum::extract::State;
use axum::http::{Uri, header};
use axum::response::Response;
use axum::routing::get;
use clap::{Args, Command, CommandFactory};

use self::graphs::Shaped;
use super::Server;
use super::data::Served;
use super::form::Form;
use super::problem::Problem;
use super::work::Allowance;
use crate::Cli;
use crate::questions::{
    ConnectQuestion, FindQuestion, InfoQuestion, PathQuestion, SearchQuestion, ShowQuestion,
};

trait Route: Args + Send + 'static {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem>;
}

pub(super) fn routes() -> Router<Arc<Server>> {
    let api = Api { hg2: Cli::command(), routes: Router::new(), description: Default::default() };
    let Api { routes, description, .. } = api
        .with::<Shaped<PathQuestion>>("path", "Paths")
        .with::<Shaped<ConnectQuestion>>("connect", "Trees")
        .with::<Shaped<SearchQuestion>>("search", "Trees")
        .with::<Shaped<graphs::Why>>("why", "Proof")
        .with::<FindQuestion>("find", "Matches")
        .with::<ShowQuestion>("show", "Description")
        .with::<InfoQuestion>("info", "Info")
        .with::<lookups::Complete>("complete", "Completions")
        .with::<lookups::Classes>("classes", "Classes")
        .with::<lookups::Suggestions>("suggestions", "Suggestions");
    let document = ([(header::CONTENT_TYPE, "application/json")], description.finish());
    routes.route("/openapi.json", get(|| async { document }))
}

struct Api {
    hg2: Command,
    routes: Router<Arc<Server>>,
    description: openapi::Description,
}

impl Api {
    /// `answer` is what `openapi.json` calls the route's answer.
    fn with<R: Route>(mut self, name: &'static str, answer: &str) -> Self {
        let about = self.hg2.find_subcommand(name).and_then(Command::get_about).cloned();
        let command = about.into_iter().fold(R::augment_args(Command::new(name)), Command::about);
        let (command, path) = (parameters::prepare(command), format!("/api/{name}"));
        self.description.add(&path, &command, answer);
        // Building a command takes longer than most searches, so one is kept for every request.
        let command = Arc::new(Mutex::new(command));
        let handler = move |State(server), uri| ask::<R>(server, command, uri);
        Self { routes: self.routes.route(&path, get(handler)), ..self }
    }
}

async fn ask<R: Route>(
    server: Arc<Server>,
    command: Arc<Mutex<Command>>,
    uri: Uri,
) -> Result<Response, Problem> {
    let form = Form::of(&uri)?;
    let mut matches =
        parameters::parse(&mut command.lock().unwrap_or_else(PoisonError::into_inner), form)?;
    let (route, shared) = (R::from_arg_matches_mut(&mut matches)?, Arc::clone(&server));
    server.workers.run(move |allowance| route.answer(&*shared.data.current()?, allowance)).await
}

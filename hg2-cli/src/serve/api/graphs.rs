//! The routes whose answers are graphs.

use axum::response::Response;
use clap::Args;
use hg2_rdf::ask::Select;
use hg2_rdf::infer::Inference;

use super::Route;
use super::reply::Shape;
use crate::args::InferenceArg;
use crate::questions::{ConnectQuestion, PathQuestion, SearchQuestion, WhyQuestion};
use crate::serve::data::Served;
use crate::serve::problem::Problem;
use crate::serve::work::Allowance;

// A question `Q`, and the shape that its answer is to have.
#[derive(Args)]
pub(super) struct Shaped<Q: Args> {
    #[command(flatten)]
    question: Q,
    #[command(flatten)]
    shape: Shape,
}

impl Route for Shaped<PathQuestion> {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        if self.question.select() == Select::Count && !self.shape.is_only_json() {
            return Err(Problem::bad_request("`count` is written as JSON, with no picture"));
        }
        let answer = self.question.ask(&served.source, &allowance.bounds())?;
        self.shape.reply(&answer, &served.source, &self.question.scope.naming(), allowance)
    }
}

impl Route for Shaped<ConnectQuestion> {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let answer = self.question.ask(&served.source, &allowance.bounds())?;
        self.shape.reply(&answer, &served.source, &self.question.scope.naming(), allowance)
    }
}

impl Route for Shaped<SearchQuestion> {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let answer = self.question.ask(&served.source, &allowance.bounds())?;
        self.shape.reply(&answer, &served.source, &self.question.scope.naming(), allowance)
    }
}

#[derive(Args)]
pub(super) struct Why {
    #[command(flatten)]
    question: WhyQuestion,
    #[arg(long, value_enum, value_name = "RULES", help = WhyQuestion::INFER)]
    infer: Option<InferenceArg>,
}

impl Route for Shaped<Why> {
    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let Self { question: Why { question, infer }, shape } = self;
        let (source, naming) = (&served.source, &question.naming.naming());
        if !question.contradictions {
            let answer = question.ask(source, infer, &allowance.bounds())?;
            shape.reply(&answer, source, naming, allowance)
        } else if source.inference() == Some(Inference::Owl) {
            let answer = question.ask_contradictions(source, &allowance.bounds())?;
            shape.reply(&answer, source, naming, allowance)
        } else {
            Err(Problem::bad_request("`contradictions` needs a server with --infer owl"))
        }
    }
}

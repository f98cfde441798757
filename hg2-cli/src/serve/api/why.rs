//! The question whose answer is a proof.

use axum::response::Response;
use clap::Parser;
use hg2_rdf::Source;
use hg2_rdf::answer::{Contradictions, ProofAnswer, ProofStep, Status};
use hg2_rdf::ask::Naming;
use hg2_rdf::infer::{Inference, WhyOptions};
use hg2_rdf::picture::Picture;

use super::Question;
use super::reply::{Graph, Shape};
use crate::args::InferenceArg;
use crate::commands::WhyArgs;
use crate::serve::problem::Problem;
use crate::serve::served::Served;
use crate::serve::work::Allowance;

/// Prove a statement
#[derive(Parser)]
#[command(name = "why")]
pub(super) struct Why {
    /// The subject: an IRI, a prefixed name, a label or the end of an IRI
    #[arg(long, required_unless_present = "contradictions")]
    subject: Option<String>,
    /// The predicate, or `a` for rdf:type
    #[arg(long, required_unless_present = "contradictions")]
    predicate: Option<String>,
    /// The object
    #[arg(long, required_unless_present = "contradictions")]
    object: Option<String>,
    /// The rules to prove it by; without it, those that the source was loaded with, or else RDFS
    #[arg(long, value_enum)]
    infer: Option<InferenceArg>,
    /// Prove each contradiction instead, on a source that was loaded with --infer owl
    #[arg(long, conflicts_with_all = ["subject", "infer"])]
    contradictions: bool,
    #[command(flatten)]
    question: WhyArgs,
    #[command(flatten)]
    shape: Shape,
}

impl Question for Why {
    const ANSWER: &str = "Proof";

    fn answer(self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let (source, naming) = (&served.source, &Naming::default());
        let options = (self.question.options())
            .timeout(allowance.time_for(self.question.timeout))
            .cancelled_by(allowance.cancel.clone());
        if self.contradictions {
            if source.inference() != Some(Inference::Owl) {
                return Err(Problem::bad_request(
                    "`contradictions` needs a server with --infer owl",
                ));
            }
            let answer = source.contradictions(usize::MAX, &options)?;
            return self.shape.reply(&answer, source, naming, allowance);
        }
        let options =
            self.infer.into_iter().map(Inference::from).fold(options, WhyOptions::inference);
        let names = [&self.subject, &self.predicate, &self.object];
        let answer = source.why(names.map(|name| name.as_deref().unwrap_or_default()), &options)?;
        self.shape.reply(&answer, source, naming, allowance)
    }
}

fn asserted(proof: &[ProofStep]) -> impl Iterator<Item = &[String; 3]> {
    proof.iter().filter(|step| step.is_asserted()).map(|step| &step.statement)
}

impl Graph for ProofAnswer {
    fn status(&self) -> Status {
        self.status
    }

    fn statements(&self) -> impl Iterator<Item = &[String; 3]> {
        asserted(&self.proof)
    }

    fn picture(&self, _: &Source, _: &Naming) -> Picture {
        self.into()
    }
}

impl Graph for Contradictions {
    fn status(&self) -> Status {
        self.status
    }

    fn statements(&self) -> impl Iterator<Item = &[String; 3]> {
        self.contradictions.iter().flat_map(|contradiction| asserted(&contradiction.proof))
    }

    fn picture(&self, _: &Source, _: &Naming) -> Picture {
        self.into()
    }
}

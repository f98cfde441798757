use std::time::Duration;

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::{ProofStep, Status};
use hg2_rdf::infer::{Inference, WhyOptions};
use hg2_rdf::input::Format;
use hg2_rdf::picture::Picture;

use crate::args::{AnswerArgs, AnswerFormat, NamingArgs, SourceArgs, duration};
use crate::exit::{self, Failure, Outcome};
use crate::output::Output;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 why examples/art.ttl \"Frida Kahlo\" a Person")]
pub(crate) struct Why {
    #[command(flatten)]
    source: SourceArgs,
    /// The subject: an IRI, a prefixed name, a label or the end of an IRI
    #[arg(value_name = "S", required_unless_present = "contradictions", help_heading = None)]
    subject: Option<String>,
    /// The predicate, or `a` for rdf:type
    #[arg(value_name = "P", required_unless_present = "contradictions", help_heading = None)]
    predicate: Option<String>,
    /// The object
    #[arg(value_name = "O", required_unless_present = "contradictions", help_heading = None)]
    #[arg(allow_negative_numbers = true)]
    object: Option<String>,
    /// Prove each contradiction that the rules of OWL find, instead of one statement
    #[arg(long, conflicts_with_all = ["subject", "infer"], help_heading = None)]
    contradictions: bool,
    #[command(flatten)]
    question: WhyArgs,
    #[command(flatten)]
    answer: AnswerArgs,
}

#[derive(Args)]
pub(crate) struct WhyArgs {
    /// Stop the search after this long, such as 10s or 200ms
    #[arg(long, value_name = "TIME", value_parser = duration, help_heading = None)]
    pub(crate) timeout: Option<Duration>,
    #[command(flatten)]
    naming: NamingArgs,
}

impl WhyArgs {
    pub(crate) fn options(&self) -> WhyOptions {
        let options = WhyOptions::default().naming(self.naming.naming());
        self.timeout.into_iter().fold(options, WhyOptions::timeout)
    }
}

impl Why {
    pub(crate) fn run(self) -> Outcome {
        let mut out = self.answer.open(&self.source)?;
        let status = match self.contradictions {
            true => self.prove_contradictions(&mut out)?,
            false => self.prove_statement(&mut out)?,
        };
        out.finish()?;
        Ok(status)
    }

    fn prove_statement(&self, out: &mut Output) -> Outcome {
        // Here `--infer` only picks the rules, since a proof needs no closure.
        let source = self.source.open_inferring(None)?;
        let options = self
            .source
            .inference()
            .into_iter()
            .fold(self.question.options(), WhyOptions::inference);
        let names = [&self.subject, &self.predicate, &self.object];
        let answer = source.why(names.map(|name| name.as_deref().unwrap_or_default()), &options)?;
        exit::notes(&answer.notes);
        match self.answer.format() {
            AnswerFormat::Text => render::proof::answer(out, &answer)?,
            AnswerFormat::Json => out.json(&answer)?,
            format => {
                match format {
                    AnswerFormat::Ttl => export_asserted(&source, answer.proof.iter(), out)?,
                    _ => render::picture(out, &Picture::from(&answer), format)?,
                }
                if answer.status != Status::Found {
                    exit::report(render::proof::verdict(&answer));
                }
            }
        }
        Ok(answer.status)
    }

    fn prove_contradictions(&self, out: &mut Output) -> Outcome {
        let source = self.source.open_inferring(Some(Inference::Owl))?;
        let answer = source.contradictions(usize::MAX, &self.question.options())?;
        match self.answer.format() {
            AnswerFormat::Text => render::proof::contradictions(out, &answer)?,
            AnswerFormat::Json => out.json(&answer)?,
            AnswerFormat::Ttl => {
                export_asserted(
                    &source,
                    answer.contradictions.iter().flat_map(|it| &it.proof),
                    out,
                )?;
            }
            format => render::picture(out, &Picture::from(&answer), format)?,
        }
        Ok(answer.status)
    }
}

/// The statements that a proof rests on.
fn export_asserted<'a>(
    source: &Source,
    steps: impl Iterator<Item = &'a ProofStep>,
    out: &mut Output,
) -> Result<(), Failure> {
    Ok(source.export_statements(&source.grounds(steps)?, Format::Turtle, out)?)
}

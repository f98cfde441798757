use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::{Contradictions, ProofAnswer};
use hg2_rdf::ask::AskError;
use hg2_rdf::infer::{Inference, WhyOptions};

use crate::args::{Bounds, InferenceArg, NamingArgs, TimeoutArgs};

// Whatever holds it has an argument `infer`.
#[derive(Args)]
pub(crate) struct WhyQuestion {
    /// The subject: an IRI, a prefixed name, a label or the end of an IRI
    #[arg(value_name = "S", required = true, conflicts_with = "contradictions")]
    subject: Option<String>,
    /// The predicate, or `a` for rdf:type
    #[arg(value_name = "P", required = true, conflicts_with = "contradictions")]
    predicate: Option<String>,
    /// The object
    #[arg(value_name = "O", required = true, conflicts_with = "contradictions")]
    #[arg(allow_negative_numbers = true)]
    object: Option<String>,
    /// In place of one statement, prove each contradiction that the rules of OWL find
    #[arg(long, conflicts_with_all = ["infer", "exact"])]
    pub(crate) contradictions: bool,
    #[command(flatten)]
    pub(crate) naming: NamingArgs,
    #[command(flatten)]
    limit: TimeoutArgs,
}

impl WhyQuestion {
    /// The help of `infer`, which here only picks the rules, since a proof needs no closure.
    pub(crate) const INFER: &str =
        "Prove it by these rules [default: the snapshot's, or else rdfs]";

    pub(crate) fn ask(
        &self,
        source: &Source,
        rules: Option<InferenceArg>,
        bounds: &Bounds,
    ) -> Result<ProofAnswer, AskError> {
        let rules = rules.into_iter().map(Inference::from);
        let names = [&self.subject, &self.predicate, &self.object];
        let names = names.map(|name| name.as_deref().unwrap_or_default());
        source.why(names, &rules.fold(self.options(bounds), WhyOptions::inference))
    }

    pub(crate) fn ask_contradictions(
        &self,
        source: &Source,
        bounds: &Bounds,
    ) -> Result<Contradictions, AskError> {
        source.contradictions(usize::MAX, &self.options(bounds))
    }

    fn options(&self, bounds: &Bounds) -> WhyOptions {
        let Bounds { time, cancel } = self.limit.within(bounds);
        let options = WhyOptions::default().naming(self.naming.naming());
        let options = time.into_iter().fold(options, WhyOptions::timeout);
        cancel.into_iter().fold(options, WhyOptions::cancelled_by)
    }
}

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::{Description, Info, Matches};
use hg2_rdf::ask::AskError;

use crate::args::{LangArgs, NamingArgs};

#[derive(Args)]
pub(crate) struct FindQuestion {
    /// All or part of a label or an IRI, in any case
    #[arg(required = true)]
    text: Vec<String>,
    /// List at most N
    #[arg(long, value_name = "N", default_value_t = 20)]
    pub(crate) limit: usize,
    #[command(flatten)]
    lang: LangArgs,
}

impl FindQuestion {
    pub(crate) fn ask(&self, source: &Source) -> Result<Matches, AskError> {
        source.find(&self.text.join(" "), self.limit, &self.lang.naming())
    }
}

#[derive(Args)]
pub(crate) struct ShowQuestion {
    /// An IRI, a prefixed name, a label or the end of an IRI
    name: String,
    /// List at most N statements with it as subject, N as object and N as predicate
    #[arg(long, value_name = "N", default_value_t = 40)]
    pub(crate) limit: usize,
    #[command(flatten)]
    naming: NamingArgs,
}

impl ShowQuestion {
    pub(crate) fn ask(&self, source: &Source) -> Result<Description, AskError> {
        source.show(&self.name, self.limit, &self.naming.naming())
    }
}

#[derive(Args)]
pub(crate) struct InfoQuestion {
    /// Also give the size in each of the classic graph models of RDF
    #[arg(long)]
    pub(crate) models: bool,
}

impl InfoQuestion {
    pub(crate) fn ask(&self, source: &Source) -> Result<Info, AskError> {
        if self.models { source.info_with_models() } else { Ok(source.info()) }
    }
}

use std::path::PathBuf;

use clap::Args;
use hg2_rdf::Loader;
use hg2_rdf::answer::Status;
use hg2_rdf::update::Transaction;

use crate::args::{MemoryArgs, SparqlArgs, heading};
use crate::exit::{self, Outcome};
use crate::progress;
use crate::render::counted;

#[derive(Args)]
#[command(after_help = "\
Example:
  hg2 load examples/art.ttl -o art.hg2
  hg2 update art.hg2 'INSERT DATA { :Kahlo :knew :Picasso }'")]
pub(crate) struct Update {
    /// The snapshot to change
    snapshot: PathBuf,
    /// Refuse LOAD, so that the update reads no file
    #[arg(long)]
    no_load: bool,
    #[cfg(feature = "sql")]
    #[command(flatten)]
    sync: super::sql::sync::SyncArgs,
    #[command(flatten)]
    sparql: SparqlArgs,
    /// Resolve relative IRIs against this [default: the address of --file, or of this folder]
    #[arg(long, value_name = "IRI", help_heading = heading::LOADING)]
    base: Option<String>,
    #[command(flatten)]
    memory: MemoryArgs,
}

impl Update {
    pub(crate) fn run(self) -> Outcome {
        let text = self.sparql.text.read(None)?;
        let update = || progress::showing(self.memory.loader(), |loader| self.apply(&text, loader));
        #[cfg(feature = "sql")]
        let update = || self.sync.around(&self.snapshot, update);
        update()
    }

    fn apply(&self, text: &str, loader: &Loader) -> Outcome {
        let options = self.sparql.options(self.base.as_deref()).load_files(!self.no_load);
        let mut transaction = Transaction::begin(&self.snapshot)?.rebuilding_with(loader.clone());
        match transaction.update(text, &options) {
            Ok(warnings) => warnings.iter().for_each(exit::warn),
            Err(error) => return self.sparql.failed(error, "nothing was changed"),
        }
        let done = transaction.commit()?;
        if let Some(error) = &done.compaction_error {
            exit::warn(format_args!("the update is saved, but compacting failed: {error}"));
        }
        let (inserted, removed) =
            (counted(done.inserted, "statement"), counted(done.removed, "statement"));
        exit::report(format_args!(
            "{}: inserted {inserted}, removed {removed}",
            self.snapshot.display()
        ));
        Ok(Status::Found)
    }
}

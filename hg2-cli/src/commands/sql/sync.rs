use std::path::Path;

use clap::Args;
use hg2_rdf::sql::Database;

use crate::exit::{self, Outcome};
use crate::render::counted;

#[derive(Args)]
pub(crate) struct SyncArgs {
    /// Change this database too, which `hg2 sql export` made from the snapshot
    #[arg(long, value_name = "DB")]
    sync: Option<String>,
}

impl SyncArgs {
    /// Syncs before `update` too, so that a database which cannot follow stops it.
    pub(crate) fn around(&self, snapshot: &Path, update: impl FnOnce() -> Outcome) -> Outcome {
        if snapshot.to_str().is_some_and(Database::is_address) {
            return Err("update changes a snapshot; name its database with --sync".into());
        }
        let Some(address) = &self.sync else { return update() };
        let unchanged = |error| format!("{error}\nNothing was changed.");
        let mut database = Database::open(address).map_err(unchanged)?;
        let missed = database.sync(snapshot).map_err(unchanged)?.updates;
        if missed > 0 {
            exit::report(format_args!("{database}: caught up on {}", counted(missed, "update")));
        }
        let status = update()?;
        database.sync(snapshot).map_err(|error| {
            format!(
                "{error}\nThe snapshot has the update, so do not repeat it. The next --sync passes \
                 it on, even with '' as the update."
            )
        })?;
        exit::report(format_args!("{database}: in step"));
        Ok(status)
    }
}

//! Updates: who may make them, and making them.

use std::path::PathBuf;
use std::sync::Arc;

use axum::http::{HeaderMap, StatusCode};
use hg2_rdf::sparql::SparqlOptions;
use hg2_rdf::update::{Transaction, UpdateError};
use subtle::ConstantTimeEq;
use tokio::sync::Mutex;

use super::Server;
use super::guard::text;
use super::problem::Problem;
use crate::exit;

/// The right to change a snapshot, for whoever shows the token.
pub(crate) struct Updates {
    token: String,
    /// Held through each update, so that they are made in the order in which they came.
    snapshot: Arc<Mutex<PathBuf>>,
}

impl Updates {
    pub(crate) fn new(snapshot: PathBuf, token: String) -> Self {
        Self { token, snapshot: Arc::new(Mutex::new(snapshot)) }
    }

    fn admit(&self, headers: &HeaderMap) -> Result<(), Problem> {
        let (scheme, shown) = text(headers, "authorization").split_once(' ').unwrap_or_default();
        let is_right = shown.trim().as_bytes().ct_eq(self.token.as_bytes());
        if scheme.eq_ignore_ascii_case("bearer") && bool::from(is_right) {
            return Ok(());
        }
        let message = "an update needs the header `Authorization: Bearer TOKEN`";
        Err(Problem::new(StatusCode::UNAUTHORIZED, message))
    }
}

impl Server {
    /// Once this returns, the update is on disk and every later request sees it.
    pub(super) async fn update(
        &self,
        headers: &HeaderMap,
        update: String,
        options: SparqlOptions,
    ) -> Result<(), Problem> {
        let read_only = || Problem::forbidden("this server is read-only; see --allow-update");
        let updates = self.updates.as_ref().ok_or_else(read_only)?;
        updates.admit(headers)?;
        // Waiting here, and not on a thread, leaves the threads to those who only read.
        let snapshot = Arc::clone(&updates.snapshot).lock_owned().await;
        let work = self.workers.run_to_the_end(move |allowance| {
            let mut transaction = Transaction::begin(&*snapshot)?;
            let warnings = transaction.update(&update, &allowance.bound_sparql(options))?;
            warnings.into_iter().for_each(exit::warn);
            transaction.commit()?.compaction_error.into_iter().for_each(exit::warn);
            Ok(())
        });
        work.await
    }
}

impl From<UpdateError> for Problem {
    fn from(error: UpdateError) -> Self {
        match error {
            UpdateError::Invalid { .. } => Self::bad_request(error),
            _ => Self::internal(error),
        }
    }
}

//! The limits on what one request may take, and the threads on which answers are worked out.

use std::io::{self, Write};
use std::num::NonZeroU16;
use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use hg2_rdf::hg2_traverse::Cancel;
use hg2_rdf::sparql::SparqlOptions;
use indicatif::HumanBytes;
use tokio::sync::{Semaphore, watch};
use tokio::time::timeout;

use super::problem::Problem;
use crate::args::{Bounds, duration, heading, positive, size};

/// How long a request waits for its turn.
const LONGEST_WAIT: Duration = Duration::from_secs(2);
/// How long past its time limit work is cancelled, if it has not stopped by itself.
const LEEWAY: Duration = Duration::from_secs(1);
/// How long past its time limit a request may take to hand in what it has.
const GRACE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = heading::LIMITS)]
pub(crate) struct Limits {
    /// Stop a request after this long, such as 10s or 200ms
    #[arg(long, value_name = "TIME", value_parser = duration, default_value = "30s")]
    pub(super) timeout: Duration,
    /// Refuse a request with a larger body
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "2M")]
    pub(super) max_request: u64,
    /// Refuse to send a larger result
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "64M")]
    max_result: u64,
    /// Stop a query whose sort, grouping or join holds more
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "1G")]
    pub(super) max_query_memory: u64,
    /// Work on at most N requests at once
    #[arg(long, value_name = "N", default_value = "16")]
    #[arg(value_parser = positive::<NonZeroU16>)]
    pub(super) max_concurrent: NonZeroU16,
}

/// What one request may take.
pub(super) struct Allowance {
    time: Duration,
    /// Triggered when the client leaves, the time is overrun or the server stops.
    cancel: Cancel,
    bytes: u64,
}

/// Gives each request a thread of its own, so that a slow one holds up no other.
pub(super) struct Workers {
    pub(super) limits: Limits,
    places: Arc<Semaphore>,
    closing: watch::Sender<bool>,
}

/// Cancels when it is dropped, which is what happens to a request whose client has left.
struct Attending(Cancel);

impl Drop for Attending {
    fn drop(&mut self) {
        self.0.trigger();
    }
}

impl Workers {
    pub(super) fn new(limits: Limits) -> Self {
        let places = Arc::new(Semaphore::new(limits.max_concurrent.get().into()));
        Self { limits, places, closing: watch::Sender::new(false) }
    }

    /// Cancels all work, now and from now on.
    pub(super) fn close(&self) {
        self.closing.send_replace(true);
    }

    pub(super) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Allowance) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let time = self.limits.timeout.saturating_add(GRACE);
        let late =
            |_| Problem::limit(StatusCode::SERVICE_UNAVAILABLE, "the time limit was reached");
        timeout(time.saturating_add(LONGEST_WAIT), self.run_to_the_end(work)).await.map_err(late)?
    }

    /// Like [`run`](Self::run), but waits for work that overruns, so that its outcome is known.
    pub(super) async fn run_to_the_end<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Allowance) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let Ok(Ok(place)) = timeout(LONGEST_WAIT, Arc::clone(&self.places).acquire_owned()).await
        else {
            let message = "the server is busy; try again, or raise --max-concurrent";
            return Err(Problem::limit(StatusCode::TOO_MANY_REQUESTS, message));
        };
        let Limits { timeout: time, max_result: bytes, .. } = self.limits;
        let attending = Attending(Cancel::default());
        let allowance = Allowance { time, cancel: attending.0.clone(), bytes };
        // The place is held until the work really ends, whether or not anyone still waits for it.
        let mut working = tokio::task::spawn_blocking(move || {
            let _place = place;
            work(&allowance)
        });
        let mut closing = self.closing.subscribe();
        let closed = async { closing.wait_for(|&closing| closing).await.is_ok() };
        let outcome = tokio::select! {
            outcome = &mut working => outcome,
            _ = timeout(time.saturating_add(LEEWAY), closed) => {
                drop(attending);
                working.await
            }
        };
        outcome.map_err(Problem::internal)?
    }
}

impl Allowance {
    pub(super) fn bounds(&self) -> Bounds {
        Bounds { time: Some(self.time), cancel: Some(self.cancel.clone()) }
    }

    pub(super) fn bound_sparql(&self, options: SparqlOptions) -> SparqlOptions {
        options.timeout(self.time).cancelled_by(self.cancel.clone())
    }

    /// What `write` writes. A result is sent whole or not at all, so none is ever silently cut.
    pub(super) fn result(
        &self,
        write: impl FnOnce(&mut Buffer) -> Result<(), Problem>,
    ) -> Result<Vec<u8>, Problem> {
        let bytes = Vec::with_capacity(2048);
        let mut buffer = Buffer { bytes, most: self.bytes, overflowed: false };
        let written = write(&mut buffer);
        if buffer.overflowed {
            let most = HumanBytes(self.bytes);
            let message = format!("the result is over {most}; ask for less, or raise --max-result");
            return Err(Problem::limit(StatusCode::UNPROCESSABLE_ENTITY, message));
        }
        written.map(|()| buffer.bytes)
    }
}

pub(super) struct Buffer {
    bytes: Vec<u8>,
    most: u64,
    overflowed: bool,
}

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if (self.bytes.len() + bytes.len()) as u64 > self.most {
            self.overflowed = true;
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

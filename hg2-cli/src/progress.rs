//! A load's progress bar. It is drawn only on a terminal.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use hg2_rdf::{Loader, Phase, Progress};
use indicatif::{ProgressBar, ProgressStyle};

/// Runs `load` with a loader that shows its progress.
pub(crate) fn showing<T>(loader: Loader, load: impl FnOnce(&Loader) -> T) -> T {
    if !io::stderr().is_terminal() {
        return load(&loader);
    }
    let bar = ProgressBar::no_length();
    let (shared, phase) = (bar.clone(), Mutex::new(None));
    let loaded = load(&loader.on_progress(move |progress| {
        let mut phase = phase.lock().unwrap_or_else(PoisonError::into_inner);
        if phase.replace(progress.phase) != Some(progress.phase) {
            begin(&shared, progress);
        }
        shared.set_position(progress.done);
    }));
    bar.finish_and_clear();
    loaded
}

fn begin(bar: &ProgressBar, Progress { phase, total, .. }: Progress) {
    let template = match (phase, total) {
        (Phase::Reading | Phase::Writing, Some(_)) => {
            "{msg:9} {wide_bar} {bytes_per_sec}, {eta} left"
        }
        (Phase::Reading, None) => "{msg:9} {spinner} {bytes}, {bytes_per_sec}",
        (_, Some(_)) => "{msg:9} {wide_bar} {percent}%, {per_sec:0}, {eta} left",
        (_, None) => "{msg:9} {spinner} {elapsed}",
    };
    bar.reset();
    bar.set_style(ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar()));
    bar.set_length(total.unwrap_or(u64::MAX));
    bar.set_message(format!("{phase:?}"));
    bar.enable_steady_tick(Duration::from_millis(100));
}

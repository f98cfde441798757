//! One run of the solver against a clock, with its answer checked.

use std::collections::HashSet;
use std::error::Error;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use hg2_traverse::tree::{Connection, Tree, steiner_tree};
use hg2_traverse::{Budget, Cancel};
use rustix::time::{ClockId, clock_gettime};

use crate::catalogue::Entry;
use crate::instance::Instance;

/// How the time limit is counted. Reading the file is left out either way.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(crate) enum Clock {
    /// The time that passes.
    Wall,
    /// The processor time of this process, which other work on the machine does not use up.
    Cpu,
}

pub(crate) struct Trial {
    pub(crate) terminals: usize,
    pub(crate) tree: Tree<()>,
    pub(crate) time: Duration,
}

impl Trial {
    pub(crate) fn run(
        entry: &Entry,
        limit: Duration,
        clock: Clock,
    ) -> Result<Self, Box<dyn Error>> {
        let instance = Instance::read(&entry.path)?;
        let solve = |budget: Budget| steiner_tree(&instance, &instance.terminals, &budget);
        let (answer, time) = match clock {
            Clock::Wall => {
                let start = Instant::now();
                (solve(Budget::default().timeout(limit)), start.elapsed())
            }
            Clock::Cpu => on_cpu_time(limit, solve),
        };
        let Connection::Joined(tree) =
            answer.map_err(|error| format!("{}: {error}", entry.name))?
        else {
            return Err(format!("{}: the terminals are apart", entry.name).into());
        };
        check(entry, &instance, &tree).map_err(|fault| format!("{}: {fault}", entry.name))?;
        Ok(Self { terminals: instance.terminals.len(), tree, time })
    }
}

fn on_cpu_time<T>(limit: Duration, solve: impl FnOnce(Budget) -> T) -> (T, Duration) {
    let now = || Duration::try_from(clock_gettime(ClockId::ProcessCPUTime)).unwrap_or_default();
    let (start, cancel) = (now(), Cancel::default());
    // With no deadline at all the solver would give up after a fixed amount of work.
    let budget = Budget::default().timeout(limit.saturating_mul(1000)).cancelled_by(cancel.clone());
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            // One thread cannot use up the processor time that is left any sooner than this.
            while let Some(left) = limit.checked_sub(now() - start) {
                if ended.recv_timeout(left + Duration::from_millis(1))
                    != Err(RecvTimeoutError::Timeout)
                {
                    return;
                }
            }
            cancel.trigger();
        });
        let answer = solve(budget);
        drop(running);
        (answer, now() - start)
    })
}

/// Holds an answer against the instance and the published bounds.
fn check(entry: &Entry, instance: &Instance, tree: &Tree<()>) -> Result<(), &'static str> {
    let mut joined: HashSet<_> = tree.stops.iter().copied().take(1).collect();
    let steps = || tree.legs.iter().map(|leg| leg.step);
    if !steps().all(|step| joined.contains(&step.from) && joined.insert(step.to)) {
        Err("the answer is not a tree")
    } else if !instance.terminals.iter().all(|terminal| joined.contains(terminal)) {
        Err("the tree misses a terminal")
    } else if steps().map(|step| step.cost).sum::<f64>() != tree.cost {
        Err("the tree's cost is not that of its edges")
    } else if tree.cost < entry.lower {
        Err("the tree is cheaper than the published lower bound")
    } else if tree.lower_bound > entry.upper {
        Err("the lower bound is above a published tree")
    } else {
        Ok(())
    }
}

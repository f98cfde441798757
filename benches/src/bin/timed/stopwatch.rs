use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

use rustix::time::{ClockId, clock_gettime};
use serde_json::{Value, json};

use crate::Outcome;

/// Times answers one by one. They are printed at the end, so that printing cools no cache.
pub(crate) struct Stopwatch {
    allowance: Duration,
    timings: Vec<Timing>,
}

struct Timing {
    wall: Duration,
    cpu: f64,
    answer: Value,
}

impl Stopwatch {
    pub(crate) fn new(allowance: Duration) -> Self {
        Self { allowance, timings: Vec::new() }
    }

    /// Times `work` on each question, until the allowance is spent. Turning a result into an
    /// answer to compare is not timed.
    pub(crate) fn each<Q, R>(
        &mut self,
        questions: impl IntoIterator<Item = Q>,
        mut work: impl FnMut(Q) -> Outcome<R>,
        answer: impl Fn(R) -> Value,
    ) -> Outcome {
        let mut spent = Duration::ZERO;
        for question in questions {
            let (cpu, start) = (cpu_seconds(), Instant::now());
            let result = work(question)?;
            let (wall, cpu) = (start.elapsed(), cpu_seconds() - cpu);
            self.timings.push(Timing { wall, cpu, answer: answer(result) });
            spent += wall;
            if spent >= self.allowance {
                break;
            }
        }
        Ok(())
    }

    /// Like [`each`](Self::each), but keeps no time: it brings a snapshot's pages in. Give it
    /// other questions than those to be timed, whose data would otherwise be in the caches.
    pub(crate) fn warm_up<Q, R>(
        &self,
        questions: impl IntoIterator<Item = Q>,
        work: impl FnMut(Q) -> Outcome<R>,
    ) -> Outcome {
        Self::new(self.allowance / 5).each(questions, work, |_| Value::Null)
    }

    pub(crate) fn print(self) -> io::Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        for Timing { wall, cpu, answer } in self.timings {
            writeln!(out, "{}", json!({"wall": wall.as_secs_f64(), "cpu": cpu, "answer": answer}))?;
        }
        out.flush()
    }
}

fn cpu_seconds() -> f64 {
    let time = clock_gettime(ClockId::ProcessCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

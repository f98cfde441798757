//! Shares the inputs among the threads.
//!
//! Each thread takes the next input that nobody has. Once there is none, it helps with the line
//! files that are still being read, and then with the other inputs' look-ups. Findings are put together in the order of the inputs, so they
//! do not depend on who read what.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};

use oxiri::Iri;
use rayon::prelude::*;

use super::batch::{Batches, Output, Sink};
use super::job::{Findings, Job, Progress};
use super::lines::LineFile;
use super::origin::{Origin, Producer};
use super::report::{Notes, Remark};
use super::text::Stream;
use super::{Format, Input, ReadError, ReadOptions, Report, expand};
use super::{jsonld, rejects, sniff, term, turtle, values, xml};
use crate::lock::lock;

/// Reads every input on rayon's current pool. Batches are filled to `batch_bytes`, and go to
/// `sink` from any thread. `progress` hears the bytes read so far, and their total if it is known.
pub(crate) fn read(
    inputs: Vec<Input>,
    options: &ReadOptions,
    batch_bytes: usize,
    progress: &(dyn Fn(u64, Option<u64>) + Sync),
    sink: Sink<'_>,
) -> Result<Report, ReadError> {
    let inputs = expand(inputs)?;
    let progress = Progress::new(inputs.iter().map(Input::size).sum(), progress);
    let jobs = jobs(&inputs, options, &progress)?;
    let rejects = options.rejects.as_deref().map(|path| rejects::create(path, &inputs));
    let mut rejects = rejects.transpose()?;
    let tasks: Vec<_> = jobs.iter().zip(inputs).map(|(job, input)| Task::new(job, input)).collect();

    let (next, batches) = (AtomicUsize::new(0), Batches::new(batch_bytes, sink));
    (0..rayon::current_num_threads()).into_par_iter().for_each(|_| {
        let unclaimed = std::iter::from_fn(|| tasks.get(next.fetch_add(1, Ordering::Relaxed)));
        unclaimed.chain(&tasks).for_each(|task| task.work(&batches));
        // A document's last batches were filled by two threads, which can hand on one each.
        rayon::join(|| batches.flush(), || batches.flush());
    });

    let (mut prefixes, mut notes) = (BTreeMap::new(), Notes::default());
    for (job, task) in jobs.iter().zip(tasks) {
        let findings = task.finish()?;
        for (prefix, iri) in findings.prefixes {
            prefixes.entry(prefix).or_insert(iri);
        }
        notes.append(findings.notes);
        if findings.statements == 0 {
            notes.add(Remark::NoStatements, 1, &job.name, || None);
        }
        if let Some(file) = &mut rejects {
            findings.rejects.write_to(file)?;
        }
    }
    batches.check()?;
    Ok(Report { prefixes: prefixes.into_iter().collect(), warnings: notes.into_warnings() })
}

fn jobs<'a>(
    inputs: &[Input],
    options: &'a ReadOptions,
    progress: &'a Progress<'a>,
) -> Result<Vec<Job<'a>>, ReadError> {
    let base = options.base.as_ref().map(|base| {
        Iri::parse(base.clone()).map_err(|error| ReadError::Option {
            flag: "--base",
            problem: format!("{base:?} is not an absolute IRI: {error}"),
        })
    });
    let base = base.transpose()?;
    let job = |(number, input): (usize, &Input)| Job {
        number,
        name: input.name.clone(),
        options,
        base: base.clone().or_else(|| term::file_iri(input.file().filter(|path| path.is_file())?)),
        scope: if inputs.len() > 1 { format!("f{}_", number + 1) } else { String::new() },
        progress,
    };
    Ok(inputs.iter().enumerate().map(job).collect())
}

struct Task<'a> {
    job: &'a Job<'a>,
    input: Mutex<Option<Input>>,
    /// Set by the thread that opens the input, while any other waits to learn if it can help.
    lines: OnceLock<Option<Box<LineFile<'a>>>>,
    /// The outcome of an input that one thread reads alone.
    outcome: OnceLock<Result<Findings, ReadError>>,
}

/// An input that cannot be split.
enum Whole {
    Document(Format, Stream),
    Producer(Producer),
}

impl<'a> Task<'a> {
    fn new(job: &'a Job<'a>, input: Input) -> Self {
        let input = Mutex::new(Some(input));
        Self { job, input, lines: OnceLock::new(), outcome: OnceLock::new() }
    }

    fn work(&self, batches: &Batches<'_>) {
        if self.job.is_needless() {
            return;
        }
        let mut whole = None;
        let lines = self.lines.get_or_init(|| {
            let input = lock(&self.input).take()?;
            match self.open(input) {
                Ok(Whole::Document(format @ (Format::NTriples | Format::NQuads), stream)) => {
                    let lines = LineFile::new(self.job, format, stream);
                    lines.map(Box::new).map_err(|error| whole = Some(Err(error))).ok()
                }
                other => {
                    whole = Some(other);
                    None
                }
            }
        });
        if let Some(lines) = lines {
            lines.work(batches);
        } else if let Some(whole) = whole {
            let outcome = whole.and_then(|whole| self.read_alone(whole, batches));
            if self.outcome.get_or_init(|| outcome).is_err() {
                self.job.fail();
            }
        }
    }

    fn open(&self, mut input: Input) -> Result<Whole, ReadError> {
        if let Origin::Producer(producer) = input.origin {
            return Ok(Whole::Producer(producer));
        }
        let stream = input.open()?;
        let format = sniff::format(self.job, &stream);
        Ok(Whole::Document(format.map_err(|f| ReadError::invalid(&input.name, None, f))?, stream))
    }

    fn read_alone(&self, whole: Whole, batches: &Batches<'_>) -> Result<Findings, ReadError> {
        let job = self.job;
        let (findings, statements) = Output::gather(batches, |output| match whole {
            Whole::Producer(producer) => values::read(job, producer, output),
            Whole::Document(Format::RdfXml, stream) => xml::read(job, stream, output),
            Whole::Document(Format::JsonLd, stream) => jsonld::read(job, stream, output),
            Whole::Document(format, stream) => turtle::read(job, format, stream, output),
        });
        match findings {
            Ok(findings) => Ok(Findings { statements, ..findings }),
            Err(error) if job.options.skips_errors() => {
                Err(error.hinting("--skip-errors works on N-Triples and N-Quads only"))
            }
            Err(error) => Err(error),
        }
    }

    fn finish(self) -> Result<Findings, ReadError> {
        match self.lines.into_inner().flatten() {
            Some(lines) => lines.finish(),
            None => self.outcome.into_inner().unwrap_or_else(|| Ok(Findings::default())),
        }
    }
}

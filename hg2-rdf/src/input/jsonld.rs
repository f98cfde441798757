//! JSON-LD: oxjsonld, with local copies of remote contexts, behind a check of the JSON's shape.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Read};
use std::sync::{Arc, OnceLock};

use oxrdfio::{LoadedDocument, RdfParseError};

use super::batch::Output;
use super::job::{Findings, Job};
use super::report::Remark;
use super::text::{Cut, Stream, Window};
use super::values::{Values, parser, valid_prefixes};
use super::{Fault, Format, Input, ReadError, limits};

/// Room for the parser's recursion within the limits. Only what is used takes memory.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 256 << 20 } else { 64 << 20 };

pub(super) fn read(
    job: &Job<'_>,
    stream: Stream,
    output: &mut Output<'_>,
) -> Result<Findings, ReadError> {
    let window = Window::over(job, stream, Cut::Ascii)?;
    let json = RefCell::new(Json { window, given: 0, shape: Shape::default() });
    let prefixes = stacker::grow(STACK_BYTES, || parse(job, &json, output))?;
    Ok(Findings { prefixes, notes: json.into_inner().window.notes, ..Findings::default() })
}

fn parse(
    job: &Job<'_>,
    json: &RefCell<Json<'_>>,
    output: &mut Output<'_>,
) -> Result<Vec<(String, String)>, ReadError> {
    let (contexts, missing) = (local_contexts(job)?, Arc::new(OnceLock::new()));
    let first_missing = missing.clone();
    // oxjsonld panics if a context fails to load inside another. So no load fails: the copies are
    // checked first, and a missing one is empty until the parser hands back control.
    let load = move |url: &str| {
        let text = contexts.get(url.trim_end_matches('/')).map_or_else(
            || {
                first_missing.get_or_init(|| url.to_owned());
                r#"{"@context": {}}"#
            },
            String::as_str,
        );
        let format = Format::JsonLd.to_oxrdfio();
        Ok(LoadedDocument { url: url.into(), content: text.into(), format })
    };
    let mut parser =
        parser(job, Format::JsonLd)?.for_reader(Shared(json)).with_document_loader(load);
    let (mut values, mut prefixes) = (Values::new(job), None);
    loop {
        let quad = parser.next().transpose();
        let window = &mut json.borrow_mut().window;
        if let Some(url) = missing.get() {
            return Err(placed(
                job,
                window,
                window.text.find(url),
                Fault::RemoteContext(url.into()),
            ));
        }
        let Some(quad) = quad.map_err(|error| explain(job, window, error))? else {
            return Ok(prefixes.unwrap_or_default());
        };
        if quad.predicate.as_str().starts_with("_:") {
            window.notes.add(Remark::BlankPredicate, 1, &job.name, || None);
        } else if !quad.predicate.as_str().contains(':') {
            window.notes.add(Remark::UndefinedKey, 1, &job.name, || None);
        } else {
            values.add_unplaced(quad.as_ref(), output, &mut window.notes)?;
        }
        prefixes.get_or_insert_with(|| valid_prefixes(parser.prefixes()));
    }
}

fn local_contexts(job: &Job<'_>) -> Result<HashMap<String, String>, ReadError> {
    let read = |(url, path): &(String, std::path::PathBuf)| {
        let (text, _) = Input::path(path).read_text()?;
        let invalid = |fault| ReadError::invalid(&path.to_string_lossy(), None, fault);
        Shape::default().check(&text).map_err(|(_, fault)| invalid(fault))?;
        let json: serde_json::Value =
            serde_json::from_str(&text).map_err(|error| invalid(Fault::reported(error)))?;
        if json.get("@context").is_none() {
            return Err(invalid(Fault::reported("a context is a JSON object with a @context key")));
        }
        Ok((url.trim_end_matches('/').to_owned(), text))
    };
    job.options.contexts.iter().map(read).collect()
}

fn explain(job: &Job<'_>, window: &Window<'_>, error: RdfParseError) -> ReadError {
    let error = match error {
        RdfParseError::Syntax(error) => error,
        RdfParseError::Io(cause) => {
            return cause.downcast().unwrap_or_else(|cause| ReadError::io(&job.name, cause));
        }
    };
    let offset = error.location().map(|range| range.start.offset as usize);
    let message = error.to_string();
    // The message of a fault with a place starts by giving it, in other numbers.
    let cause = message.split_once(": ").filter(|_| offset.is_some());
    let fault = Fault::reported(cause.map_or(message.as_str(), |(_, cause)| cause));
    placed(job, window, offset.map(|offset| offset.saturating_sub(window.offset)), fault)
}

fn placed(job: &Job<'_>, window: &Window<'_>, at: Option<usize>, fault: Fault) -> ReadError {
    match at {
        Some(at) => window.error(at, fault),
        None => ReadError::invalid(&job.name, None, fault),
    }
}

/// Follows JSON's strings and brackets, to keep it within the limits.
#[derive(Default)]
struct Shape {
    /// For each open object or array, its keys so far, and the most on a way down from it.
    keys: Vec<(usize, usize)>,
    /// The length so far of the string that is open.
    string: Option<usize>,
    escaped: bool,
}

impl Shape {
    /// Takes in the next stretch of text. An error has its offset.
    fn check(&mut self, text: &str) -> Result<(), (usize, Fault)> {
        text.bytes().enumerate().try_for_each(|(at, b)| self.step(b).map_err(|fault| (at, fault)))
    }

    fn step(&mut self, byte: u8) -> Result<(), Fault> {
        match (&mut self.string, byte) {
            (Some(_), b'"') if !self.escaped => self.string = None,
            (Some(length), _) => {
                self.escaped = byte == b'\\' && !self.escaped;
                *length += 1;
                limits::JSON_STRING.check(*length)?;
            }
            (None, b'"') => self.string = Some(0),
            (None, b'{' | b'[') => {
                self.keys.push((0, 0));
                limits::JSON_NESTING.check(self.keys.len())?;
            }
            (None, b'}' | b']') => {
                let (own, below) = self.keys.pop().unwrap_or_default();
                limits::JSON_KEYS.check(own + below)?;
                if let Some((_, most)) = self.keys.last_mut() {
                    *most = (own + below).max(*most);
                }
            }
            (None, b':') if let Some((keys, _)) = self.keys.last_mut() => {
                *keys += 1;
                limits::JSON_KEYS.check(*keys)?;
            }
            (None, _) => {}
        }
        Ok(())
    }
}

struct Json<'a> {
    window: Window<'a>,
    /// How much of the window the parser has.
    given: usize,
    shape: Shape,
}

impl Json<'_> {
    fn rest(&mut self) -> Result<&[u8], ReadError> {
        let window = &mut self.window;
        if self.given == window.text.len() && !window.is_last() {
            window.slide(self.given)?;
            self.given = 0;
            self.shape.check(&window.text).map_err(|(at, fault)| window.error(at, fault))?;
        }
        if self.given == window.text.len() && !self.shape.keys.is_empty() {
            return Err(window.error(window.text.trim_end().len(), Fault::CutOff("a JSON value")));
        }
        Ok(&window.text.as_bytes()[self.given..])
    }
}

/// Lets the parser read the text, while its window can still be asked for places.
struct Shared<'j, 'a>(&'j RefCell<Json<'a>>);

impl Read for Shared<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut json = self.0.borrow_mut();
        let read = json.rest().map_err(io::Error::other)?.read(buffer)?;
        json.given += read;
        Ok(read)
    }
}

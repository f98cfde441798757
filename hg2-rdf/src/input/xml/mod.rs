//! RDF/XML: oxrdfxml, behind a filter that does the parts of XML that it leaves undone.

mod entities;
mod filter;
mod literal;
mod markup;

use std::cell::RefCell;
use std::io::{self, Read};

use oxrdfio::RdfParseError;

use self::filter::Filter;
use super::batch::Output;
use super::job::{Findings, Job};
use super::text::{Cut, Stream, Window};
use super::values::{Values, parser, valid_prefixes};
use super::{Fault, Format, ReadError};

pub(super) fn read(
    job: &Job<'_>,
    stream: Stream,
    output: &mut Output<'_>,
) -> Result<Findings, ReadError> {
    let filter = RefCell::new(Filter::new(Window::over(job, stream, Cut::Ascii)?));
    let mut parser = parser(job, Format::RdfXml)?.for_reader(Shared(&filter));
    let (mut values, mut prefixes) = (Values::new(job), None);
    while let Some(quad) = parser.next() {
        let filter = &mut *filter.borrow_mut();
        let quad = quad.map_err(|error| match error {
            RdfParseError::Io(cause) => {
                cause.downcast().unwrap_or_else(|cause| ReadError::io(&job.name, cause))
            }
            RdfParseError::Syntax(error) => filter.error(Fault::reported(error)),
        })?;
        // This keeps memory bounded in a long file.
        if std::mem::take(&mut filter.anonymous_nodes_ended) {
            values.random.clear();
        }
        values.spell(quad.as_ref()).map_err(|fault| filter.error(fault))?;
        values.speller.repairs.drain(..).for_each(|remark| filter.note(remark));
        output.add(values.statement.each_mut())?;
        // By the end of the document they are out of scope.
        prefixes.get_or_insert_with(|| valid_prefixes(parser.prefixes()));
    }
    let (prefixes, notes) = (prefixes.unwrap_or_default(), filter.into_inner().window.notes);
    Ok(Findings { prefixes, notes, ..Findings::default() })
}

/// Lets the parser read from the filter, while the filter can still be asked for its place.
struct Shared<'f, 'a>(&'f RefCell<Filter<'a>>);

impl Read for Shared<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().read(buffer)
    }
}

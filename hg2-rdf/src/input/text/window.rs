//! The part of a text that a parser is working on, and where in the input it lies.

use super::{Blocks, Cut, Stream, mend};
use crate::input::job::Job;
use crate::input::place::{Place, Position};
use crate::input::report::{Notes, Remark};
use crate::input::{Fault, ReadError, limits};

pub(in crate::input) struct Window<'a> {
    job: &'a Job<'a>,
    blocks: Option<Blocks<'a>>,
    block: Vec<u8>,
    start: Position,
    /// How many bytes of text came before.
    pub(in crate::input) offset: usize,
    pub(in crate::input) text: String,
    pub(in crate::input) notes: Notes,
}

impl<'a> Window<'a> {
    /// A window that shows only what [`show_line`](Self::show_line) puts in it.
    pub(in crate::input) fn new(job: &'a Job<'a>) -> Self {
        let (block, start, text, notes) = Default::default();
        Self { job, blocks: None, block, start, offset: 0, text, notes }
    }

    /// A window that slides over a stream. It is empty until it first does.
    pub(in crate::input) fn over(
        job: &'a Job<'a>,
        stream: Stream,
        cut: Cut,
    ) -> Result<Self, ReadError> {
        let has_threads = rayon::current_num_threads() > 1;
        let stream = if has_threads { stream.decompress_ahead() } else { Ok(stream) };
        let blocks = stream.and_then(|stream| Blocks::new(job, stream, cut));
        let blocks = Some(blocks.map_err(|cause| ReadError::io(&job.name, cause))?);
        Ok(Self { blocks, ..Self::new(job) })
    }

    pub(in crate::input) fn show_line(
        &mut self,
        line: &[u8],
        before: u64,
    ) -> Result<(), ReadError> {
        self.text.clear();
        self.notes = Notes::default();
        self.start = Position { lines: before, characters: 0 };
        self.append(line)
    }

    /// Whether no more text is to come.
    pub(in crate::input) fn is_last(&self) -> bool {
        self.blocks.as_ref().is_none_or(Blocks::is_done)
    }

    /// Drops the text before `keep`, and adds more at the end.
    pub(in crate::input) fn slide(&mut self, keep: usize) -> Result<(), ReadError> {
        self.start = self.start.after(&self.text[..keep]);
        self.offset += keep;
        self.text.drain(..keep);
        let kept = self.text.len();
        limits::TERM.check(kept).map_err(|fault| self.error(0, fault))?;
        // What is kept will be scanned again. Doubling it keeps the total work linear.
        while self.text.len() <= (2 * kept).min(limits::TERM.most)
            && let Some(blocks) = self.blocks.as_mut().filter(|blocks| !blocks.is_done())
        {
            let mut block = std::mem::take(&mut self.block);
            blocks.next(&mut block).map_err(|cause| match cause.downcast::<Fault>() {
                Ok(fault @ Fault::Limit { .. }) => self.error(self.text.len(), fault),
                Ok(fault) => ReadError::invalid(&self.job.name, None, fault),
                Err(cause) => ReadError::io(&self.job.name, cause),
            })?;
            self.append(&block)?;
            self.block = block;
        }
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        match mend(bytes, &mut self.text) {
            Some((at, _)) if self.job.options.strict => {
                Err(self.error(at, Fault::Encoding("this byte is not UTF-8".into())))
            }
            mended => {
                mended.into_iter().for_each(|(at, n)| self.note(Remark::Windows1252, n, at));
                Ok(())
            }
        }
    }

    pub(in crate::input) fn note(&mut self, remark: Remark, count: u64, at: usize) {
        let place = || Some(Place::new(self.start, &self.text, at));
        self.notes.add(remark, count, &self.job.name, place);
    }

    pub(in crate::input) fn error(&self, at: usize, fault: Fault) -> ReadError {
        ReadError::invalid(&self.job.name, Some(Place::new(self.start, &self.text, at)), fault)
    }
}

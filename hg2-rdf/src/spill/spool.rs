use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, PoisonError};

use super::Scratch;

/// A temporary file that spools of one lifetime share. It is made when first needed, has no name,
/// and goes with the last of them, so nothing is left behind however the process ends.
#[derive(Clone)]
pub(crate) struct Shelf {
    scratch: Scratch,
    file: Arc<Mutex<Option<File>>>,
}

impl Shelf {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self { scratch: scratch.clone(), file: Arc::default() }
    }

    pub(crate) fn spool(&self) -> Spool {
        let page_bytes = self.scratch.page_bytes();
        Spool { shelf: self.clone(), pages: Vec::new(), tail: Vec::new(), page_bytes, len: 0 }
    }

    fn with_file<T>(&self, work: impl FnOnce(&mut File) -> io::Result<T>) -> io::Result<T> {
        let folder = &self.scratch.folder;
        let mut slot = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let done = match &mut *slot {
            Some(file) => work(file),
            None => tempfile::tempfile_in(folder).and_then(|file| work(slot.insert(file))),
        };
        done.map_err(|error| {
            let place = folder.display();
            let message =
                format!("cannot spill to {place}: {error}; --temp-dir picks another folder");
            io::Error::new(error.kind(), message)
        })
    }
}

enum Page {
    Held(Vec<u8>),
    Shelved { offset: u64, length: usize },
}

/// Bytes that are written once and then read in order. No record is split between two pages.
pub(crate) struct Spool {
    shelf: Shelf,
    pages: Vec<Page>,
    tail: Vec<u8>,
    page_bytes: usize,
    len: u64,
}

impl Spool {
    #[inline]
    pub(crate) fn put(&mut self, record: &[u8]) -> io::Result<()> {
        if self.tail.len() + record.len() > self.tail.capacity() {
            self.seal()?;
            self.tail.reserve_exact(self.page_bytes.max(record.len()));
        }
        self.tail.extend_from_slice(record);
        self.len += record.len() as u64;
        Ok(())
    }

    /// Puts the last page under the budget too, for a spool that will wait a while.
    #[cold]
    pub(crate) fn seal(&mut self) -> io::Result<()> {
        let page = std::mem::take(&mut self.tail);
        if page.is_empty() {
            return Ok(());
        }
        self.pages.push(if self.shelf.scratch.hold(page.capacity()) {
            Page::Held(page)
        } else {
            self.shelf.with_file(|file| {
                let offset = file.seek(SeekFrom::End(0))?;
                file.write_all(&page)?;
                Ok(Page::Shelved { offset, length: page.len() })
            })?
        });
        Ok(())
    }

    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    pub(crate) fn reader(&self) -> SpoolReader<'_> {
        SpoolReader { spool: self, next_page: 0, page: Cow::default(), at: 0 }
    }
}

impl Drop for Spool {
    fn drop(&mut self) {
        for page in &self.pages {
            if let Page::Held(bytes) = page {
                self.shelf.scratch.release(bytes.capacity());
            }
        }
    }
}

pub(crate) struct SpoolReader<'a> {
    spool: &'a Spool,
    next_page: usize,
    page: Cow<'a, [u8]>,
    at: usize,
}

impl SpoolReader<'_> {
    /// The next record of a spool whose records all have `N` bytes.
    #[inline]
    pub(crate) fn record<const N: usize>(&mut self) -> io::Result<Option<[u8; N]>> {
        let record = self.fill_buf()?.first_chunk().copied();
        self.consume(record.map_or(0, |_| N));
        Ok(record)
    }

    #[cold]
    fn turn_page(&mut self) -> io::Result<()> {
        let Spool { pages, tail, shelf, .. } = self.spool;
        self.page = match pages.get(self.next_page) {
            Some(Page::Held(bytes)) => bytes.into(),
            Some(&Page::Shelved { offset, length }) => shelf.with_file(|file| {
                let mut bytes = vec![0; length];
                file.seek(SeekFrom::Start(offset))?;
                file.read_exact(&mut bytes)?;
                Ok(bytes.into())
            })?,
            None if self.next_page == pages.len() => tail.into(),
            None => Cow::default(),
        };
        self.next_page += 1;
        self.at = 0;
        Ok(())
    }
}

impl BufRead for SpoolReader<'_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.at == self.page.len() {
            self.turn_page()?;
        }
        Ok(&self.page[self.at..])
    }

    #[inline]
    fn consume(&mut self, bytes: usize) {
        self.at += bytes;
    }
}

impl Read for SpoolReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.fill_buf()?.read(buffer)?;
        self.consume(read);
        Ok(read)
    }
}

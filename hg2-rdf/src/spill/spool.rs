use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use super::Scratch;
use crate::lock::lock;

/// A temporary file that spools of one lifetime share. It is made when first needed, has no name,
/// and goes with the last of them, so nothing is left behind however the process ends.
#[derive(Clone)]
pub(crate) struct Shelf {
    scratch: Scratch,
    file: Arc<Mutex<Option<File>>>,
    /// How much of the file is given out.
    reserved: Arc<AtomicU64>,
}

impl Shelf {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self { scratch: scratch.clone(), file: Arc::default(), reserved: Arc::default() }
    }

    pub(crate) fn spool(&self) -> Spool {
        let page_bytes = self.scratch.page_bytes();
        Spool { shelf: self.clone(), pages: Vec::new(), tail: Vec::new(), page_bytes, len: 0 }
    }

    fn read_page(&self, offset: u64) -> io::Result<Vec<u8>> {
        self.with_file(|file| {
            let mut length = 0usize.to_ne_bytes();
            file.seek(SeekFrom::Start(offset))?;
            file.read_exact(&mut length)?;
            let mut page = vec![0; usize::from_ne_bytes(length)];
            file.read_exact(&mut page).map(|()| page)
        })
    }

    fn with_file<T>(&self, work: impl FnOnce(&mut File) -> io::Result<T>) -> io::Result<T> {
        let folder = &self.scratch.folder;
        let mut slot = lock(&self.file);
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

enum Pages {
    Held(Vec<u8>),
    /// Pages in a row on the shelf, each after its length, with room for more up to `limit`. The
    /// room grows with the spool, so the list of these stays short whatever its size.
    Shelved {
        used: Range<u64>,
        limit: u64,
    },
}

const LENGTH_BYTES: u64 = size_of::<usize>() as u64;

/// Bytes that are written once and then read in order. No record is split between two pages.
pub(crate) struct Spool {
    shelf: Shelf,
    pages: Vec<Pages>,
    tail: Vec<u8>,
    page_bytes: usize,
    len: u64,
}

impl Spool {
    #[inline]
    pub(crate) fn put(&mut self, record: &[u8]) -> io::Result<()> {
        self.put_with(record.len(), |page| page.extend_from_slice(record))
    }

    /// Lets `append` add a record of at most so many bytes.
    #[inline]
    pub(crate) fn put_with(
        &mut self,
        most: usize,
        append: impl FnOnce(&mut Vec<u8>),
    ) -> io::Result<()> {
        if most > self.tail.capacity() - self.tail.len() {
            self.seal()?;
            self.tail.reserve_exact(self.page_bytes.max(most));
        }
        let before = self.tail.len();
        append(&mut self.tail);
        self.len += (self.tail.len() - before) as u64;
        Ok(())
    }

    /// Puts the last page under the budget too, for a spool that will wait a while.
    #[cold]
    pub(crate) fn seal(&mut self) -> io::Result<()> {
        let page = std::mem::take(&mut self.tail);
        if page.is_empty() {
            return Ok(());
        }
        if self.shelf.scratch.hold(page.capacity()) {
            self.pages.push(Pages::Held(page));
            return Ok(());
        }
        let offset = self.reserve(LENGTH_BYTES + page.len() as u64);
        self.shelf.with_file(|file| {
            file.seek(SeekFrom::Start(offset))?;
            file.write_all(&page.len().to_ne_bytes())?;
            file.write_all(&page)
        })
    }

    /// Finds a place on the shelf for the next page.
    fn reserve(&mut self, bytes: u64) -> u64 {
        if let Some(Pages::Shelved { used, limit }) = self.pages.last_mut()
            && used.end + bytes <= *limit
        {
            used.end += bytes;
            return used.end - bytes;
        }
        // After a held page the room may be given up again soon, so it starts small.
        let room = match self.pages.last() {
            Some(Pages::Shelved { .. }) => bytes.max(self.len / 8),
            _ => bytes,
        };
        let start = self.shelf.reserved.fetch_add(room, Ordering::Relaxed);
        self.pages.push(Pages::Shelved { used: start..start + bytes, limit: start + room });
        start
    }

    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    pub(crate) fn reader(&self) -> SpoolReader<'_> {
        SpoolReader { spool: self, next_pages: 0, shelved: 0..0, page: Cow::default(), at: 0 }
    }
}

impl Drop for Spool {
    fn drop(&mut self) {
        for page in &self.pages {
            if let Pages::Held(bytes) = page {
                self.shelf.scratch.release(bytes.capacity());
            }
        }
    }
}

pub(crate) struct SpoolReader<'a> {
    spool: &'a Spool,
    next_pages: usize,
    /// What is left of the row of shelved pages that is being read.
    shelved: Range<u64>,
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
        self.at = 0;
        if self.shelved.is_empty() {
            self.next_pages += 1;
            match pages.get(self.next_pages - 1) {
                Some(Pages::Shelved { used, .. }) => self.shelved = used.clone(),
                Some(Pages::Held(bytes)) => self.page = bytes.into(),
                None if self.next_pages - 1 == pages.len() => self.page = tail.into(),
                None => self.page = Cow::default(),
            }
        }
        if !self.shelved.is_empty() {
            self.page = shelf.read_page(self.shelved.start)?.into();
            self.shelved.start += LENGTH_BYTES + self.page.len() as u64;
        }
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

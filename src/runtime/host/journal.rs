//! What the clock and the files have told a run, so that a replay of it need not ask them again.
//!
//! A replay asks the same questions in the same order. It gets the recorded answers, and so writes
//! nothing, until they run out. From there on it is the run itself again.

use std::any::Any;
use std::cell::RefCell;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use super::files::Storage;

/// A journal that grows beyond this is given up.
const MOST_BYTES: usize = 256 << 20;
/// Roughly what an entry takes, apart from bytes that were read.
const ENTRY_BYTES: usize = 64;

/// Its clones share it.
#[derive(Clone, Debug, Default)]
pub struct Journal(Rc<RefCell<Pages>>);

#[derive(Debug, Default)]
struct Pages {
    entries: Vec<(Topic, Box<dyn Any>)>,
    /// How many entries this run has had.
    position: usize,
    bytes: usize,
    /// How many files are closed, and how many this run has let go of.
    closed: usize,
    dropped: usize,
    /// The run is over, and the next may need the files that it lets go of.
    is_between_runs: bool,
    is_suspended: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    /// Asking changes nothing.
    Fact,
    Files,
}

/// An `io::Error`, which cannot be cloned.
type Failure = (ErrorKind, Option<i32>);

impl Journal {
    /// Call this before the run's machine is dropped.
    pub fn end_run(&self) {
        self.0.borrow_mut().is_between_runs = true;
    }

    pub fn start_run(&self) {
        let pages = &mut *self.0.borrow_mut();
        (pages.position, pages.dropped, pages.is_between_runs) = (0, 0, false);
    }

    /// Whether it has everything that a replay would ask.
    pub fn is_whole(&self) -> bool {
        self.0.borrow().bytes <= MOST_BYTES
    }

    /// Whether an earlier run went on from here to use files, which cannot be undone.
    pub fn has_files_ahead(&self) -> bool {
        let Pages { entries, position, closed, dropped, .. } = &*self.0.borrow();
        dropped < closed || entries[*position..].iter().any(|entry| entry.0 == Topic::Files)
    }

    /// Lets this run go another way from here.
    pub fn forget_the_rest(&self) {
        let pages = &mut *self.0.borrow_mut();
        pages.entries.truncate(pages.position);
    }

    /// While it is suspended, every question fails.
    pub(super) fn suspend(&self, is_suspended: bool) {
        self.0.borrow_mut().is_suspended = is_suspended;
    }

    pub(super) fn answer<T: Clone + 'static>(
        &self,
        topic: Topic,
        ask: impl FnOnce() -> io::Result<T>,
    ) -> io::Result<T> {
        let mut pages = self.0.borrow_mut();
        let answer: Result<T, Failure> = match pages.entries.get(pages.position) {
            _ if pages.is_suspended => return Err(ErrorKind::PermissionDenied.into()),
            Some((_, recorded)) => {
                let recorded = recorded.downcast_ref().cloned();
                recorded.ok_or_else(|| io::Error::other("the replay has gone another way"))?
            }
            None if pages.bytes > MOST_BYTES => return ask(),
            None => {
                let answer = ask().map_err(|error| (error.kind(), error.raw_os_error()));
                let read = answer.iter().find_map(|it| (it as &dyn Any).downcast_ref::<Vec<u8>>());
                pages.bytes += ENTRY_BYTES + read.map_or(0, Vec::len);
                pages.entries.push((topic, Box::new(answer.clone())));
                answer
            }
        };
        pages.position += 1;
        answer.map_err(|(kind, code)| code.map_or(kind.into(), io::Error::from_raw_os_error))
    }

    pub(super) fn open(
        &self,
        open: impl FnOnce() -> io::Result<Box<dyn Storage>>,
    ) -> io::Result<Box<dyn Storage>> {
        let real = self.answer(Topic::Files, || Ok(Rc::new(RefCell::new(Some(open()?)))))?;
        Ok(Box::new(JournalledFile { journal: self.clone(), real }))
    }
}

struct JournalledFile {
    journal: Journal,
    /// It stays where the furthest run has left it.
    real: Rc<RefCell<Option<Box<dyn Storage>>>>,
}

impl JournalledFile {
    fn answer<T: Clone + 'static>(
        &self,
        ask: impl FnOnce(&mut dyn Storage) -> io::Result<T>,
    ) -> io::Result<T> {
        let ask = || ask(self.real.borrow_mut().as_deref_mut().ok_or(ErrorKind::InvalidInput)?);
        self.journal.answer(Topic::Files, ask)
    }
}

impl Drop for JournalledFile {
    fn drop(&mut self) {
        let mut pages = self.journal.0.borrow_mut();
        if !pages.is_between_runs {
            pages.dropped += 1;
            pages.closed += usize::from(self.real.take().is_some());
        }
    }
}

impl Storage for JournalledFile {
    fn resize(&mut self, length: u64) -> io::Result<()> {
        self.answer(|file| file.resize(length))
    }
}

impl Read for JournalledFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.answer(|file| file.read(buffer).map(|count| buffer[..count].to_vec()))?;
        (&bytes[..]).read(buffer)
    }
}

impl Write for JournalledFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.answer(|file| file.write(bytes)).map(|count| count.min(bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.answer(|file| file.flush())
    }
}

impl Seek for JournalledFile {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.answer(|file| file.seek(target))
    }
}

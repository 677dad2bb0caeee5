//! A file with buffers for reading and for writing, of which one at most is in use.

use std::cell::{Cell, RefCell};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};

use super::BUFFER_SIZE;
use super::files::Storage;

pub struct OpenFile {
    reader: RefCell<BufReader<Box<dyn Storage>>>,
    pending: RefCell<Vec<u8>>,
    /// Whether it is among the host's unflushed files.
    pub(super) is_listed: Cell<bool>,
}

impl OpenFile {
    pub(super) fn new(storage: Box<dyn Storage>) -> Self {
        let reader = RefCell::new(BufReader::new(storage));
        Self { reader, pending: RefCell::default(), is_listed: Cell::new(false) }
    }

    pub(super) fn read(&self, take: impl FnOnce(&[u8]) -> usize) -> io::Result<()> {
        self.flush()?;
        let mut reader = self.reader.borrow_mut();
        let taken = take(reader.fill_buf()?);
        reader.consume(taken);
        Ok(())
    }

    /// Whether the next read can be served from what was read ahead.
    pub(super) fn has_read_ahead(&self) -> bool {
        !self.reader.borrow().buffer().is_empty()
    }

    pub(super) fn has_room_for(&self, bytes: &[u8]) -> bool {
        self.pending.borrow().len() + bytes.len() <= BUFFER_SIZE
    }

    pub(super) fn write(&self, bytes: &[u8]) -> io::Result<()> {
        if !self.has_room_for(bytes) {
            self.flush()?;
            if bytes.len() > BUFFER_SIZE {
                return self.deliver(bytes);
            }
        }
        self.pending.borrow_mut().extend_from_slice(bytes);
        Ok(())
    }

    pub(super) fn flush(&self) -> io::Result<()> {
        let pending = self.pending.take();
        if pending.is_empty() { Ok(()) } else { self.deliver(&pending) }
    }

    fn deliver(&self, bytes: &[u8]) -> io::Result<()> {
        let mut reader = self.reader.borrow_mut();
        if !reader.buffer().is_empty() {
            // Seeking gives back what was read ahead.
            let position = reader.stream_position()?;
            reader.seek(SeekFrom::Start(position))?;
        }
        reader.get_mut().write_all(bytes)
    }

    pub(super) fn seek(&self, target: SeekFrom) -> io::Result<u64> {
        self.flush()?;
        let mut reader = self.reader.borrow_mut();
        if target == SeekFrom::Current(0) { reader.stream_position() } else { reader.seek(target) }
    }

    pub(super) fn resize(&self, length: u64) -> io::Result<()> {
        self.seek(SeekFrom::Start(self.seek(SeekFrom::Current(0))?))?;
        self.reader.borrow_mut().get_mut().resize(length)
    }
}

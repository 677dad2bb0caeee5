//! What a run wrote to a stream, in bounded memory.

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Write};
use std::rc::Rc;

/// Beyond this, a stream is compared by its hash.
pub const KEPT_BYTES: usize = 16 << 20;

#[derive(Clone, Debug, Default)]
pub struct Transcript {
    /// The first [`KEPT_BYTES`].
    pub start: Vec<u8>,
    rest: DefaultHasher,
}

impl Transcript {
    pub fn hash_of_rest(&self) -> u64 {
        self.rest.finish()
    }
}

/// Writes a transcript, which its clones share.
#[derive(Clone, Default)]
pub struct Recorder(Rc<RefCell<Transcript>>);

impl Recorder {
    pub fn finish(self) -> Transcript {
        self.0.take()
    }
}

impl Write for Recorder {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Transcript { start, rest } = &mut *self.0.borrow_mut();
        let (kept, hashed) = bytes.split_at(bytes.len().min(KEPT_BYTES - start.len()));
        start.extend_from_slice(kept);
        rest.write(hashed);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

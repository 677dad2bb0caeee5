//! One input for many runs.

use std::cell::RefCell;
use std::io::{self, Read};
use std::rc::Rc;

/// Reads its source only when a run asks for more than any run before it, so a program that reads
/// nothing never waits for a terminal or an idle pipe.
#[derive(Clone)]
pub struct Input(Rc<RefCell<Recording>>);

struct Recording {
    bytes: Vec<u8>,
    /// `None` once it has ended. A terminal could go on after that, but no later run may see it.
    source: Option<Box<dyn Read>>,
}

impl Input {
    pub fn new(source: impl Read + 'static) -> Self {
        Self(Rc::new(RefCell::new(Recording { bytes: Vec::new(), source: Some(Box::new(source)) })))
    }

    /// What has been read so far, less its first `skipped` bytes, and whether that is all.
    pub fn read_so_far(&self, skipped: usize) -> (Vec<u8>, bool) {
        let Recording { bytes, source } = &*self.0.borrow();
        (bytes[skipped..].to_vec(), source.is_none())
    }

    /// A reader that starts at the beginning, and runs out of memory after `most` bytes.
    pub fn replay(&self, most: usize) -> impl Read + use<> {
        Replay { input: self.clone(), position: 0, most }
    }
}

impl Default for Input {
    fn default() -> Self {
        Self::new(io::empty())
    }
}

struct Replay {
    input: Input,
    position: usize,
    most: usize,
}

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position > self.most {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        let Recording { bytes, source } = &mut *self.input.0.borrow_mut();
        if let Some(reader) = source.as_mut().filter(|_| self.position == bytes.len()) {
            let count = reader.read(buffer)?;
            bytes.try_reserve(count)?;
            bytes.extend_from_slice(&buffer[..count]);
            if count == 0 {
                *source = None;
            }
        }
        let count = (&bytes[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}

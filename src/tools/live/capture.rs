//! Output that a tool keeps, to show later.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

/// Output beyond this is dropped.
const KEPT_BYTES: usize = 4 << 20;

/// Its clones share it.
#[derive(Clone, Default)]
pub struct Capture(Rc<RefCell<Vec<u8>>>);

impl Capture {
    pub fn length(&self) -> usize {
        self.0.borrow().len()
    }

    pub fn take(&self) -> Vec<u8> {
        self.0.take()
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let room = KEPT_BYTES - self.length();
        self.0.borrow_mut().extend_from_slice(&bytes[..bytes.len().min(room)]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

//! Long work in another crate, which cannot look out for Ctrl-C.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::runtime::{Result, Vm};

const POLLING_INTERVAL: Duration = Duration::from_millis(50);

impl Vm {
    /// Waits for another thread to do `work`. After Ctrl-C that goes on, and its result is dropped.
    /// `None` says that no thread could do it.
    pub fn in_background<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<Option<T>> {
        let (sender, receiver) = channel();
        // If there is no thread, the sender is dropped, which ends the wait.
        std::thread::Builder::new().spawn(move || sender.send(work()).ok()).ok();
        loop {
            match receiver.recv_timeout(POLLING_INTERVAL) {
                Err(RecvTimeoutError::Timeout) => self.notice_interrupt()?,
                answer => return Ok(answer.ok()),
            }
        }
    }
}

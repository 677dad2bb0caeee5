//! The time in WebAssembly, whose standard library has none. Whoever embeds the VM supplies it.

use std::sync::OnceLock;
use std::time::Duration;

static SOURCE: OnceLock<fn() -> Duration> = OnceLock::new();

/// `since_epoch` must never go back. Until it is given, time stands still.
pub fn supply(since_epoch: fn() -> Duration) {
    SOURCE.get_or_init(|| since_epoch);
}

pub(super) fn since_epoch() -> Duration {
    SOURCE.get().map_or(Duration::ZERO, |now| now())
}

#[derive(Clone, Copy, Debug)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Self {
        Self(since_epoch())
    }

    pub fn elapsed(&self) -> Duration {
        since_epoch().saturating_sub(self.0)
    }
}

/// There is nothing to wait on, so this keeps looking at the time.
pub(super) fn sleep(duration: Duration) {
    let start = Instant::now();
    while SOURCE.get().is_some() && start.elapsed() < duration {}
}

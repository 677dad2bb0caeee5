//! The time in WebAssembly, whose standard library has none. Whoever embeds the VM supplies it.

use std::sync::OnceLock;
use std::time::Duration;

struct Source {
    since_epoch: fn() -> Duration,
    sleep: fn(Duration),
}

static SOURCE: OnceLock<Source> = OnceLock::new();

/// `since_epoch` must never go back. Until it is given, time stands still.
pub fn supply(since_epoch: fn() -> Duration, sleep: fn(Duration)) {
    SOURCE.get_or_init(|| Source { since_epoch, sleep });
}

pub(super) fn since_epoch() -> Duration {
    SOURCE.get().map_or(Duration::ZERO, |source| (source.since_epoch)())
}

pub(super) fn sleep(duration: Duration) {
    SOURCE.get().inspect(|source| (source.sleep)(duration));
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

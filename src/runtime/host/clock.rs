//! The time, real or made up.

use std::time::Duration;
#[cfg(not(target_family = "wasm"))]
use std::{thread::sleep, time::Instant};

#[cfg(target_family = "wasm")]
use super::outer_time::{Instant, since_epoch, sleep};
use super::{Journal, Topic};

#[cfg(not(target_family = "wasm"))]
fn since_epoch() -> Duration {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// When a virtual clock starts: 1 January 2020.
const VIRTUAL_START: Duration = Duration::from_secs(1_577_836_800);
/// How far a virtual clock moves at each reading, so that no interval is zero.
const VIRTUAL_TICK: Duration = Duration::from_millis(1);

#[derive(Clone, Debug)]
pub enum Clock {
    Real {
        start: Instant,
    },
    /// Moves only when it is read or slept on, so every run sees the same times.
    Virtual {
        elapsed: Duration,
    },
    /// A replay sees the times that the first run did, and does not sleep.
    Journalled(Box<Clock>, Journal),
}

impl Clock {
    pub const VIRTUAL: Self = Self::Virtual { elapsed: Duration::ZERO };

    pub fn real() -> Self {
        Self::Real { start: Instant::now() }
    }

    pub fn since_start(&mut self) -> Duration {
        match self {
            Self::Real { start } => start.elapsed(),
            Self::Journalled(clock, journal) => reading(journal, || clock.since_start()),
            Self::Virtual { elapsed } => {
                *elapsed = elapsed.saturating_add(VIRTUAL_TICK);
                *elapsed
            }
        }
    }

    /// The processor time that the process has used, where the system can tell.
    pub fn processor_time(&mut self) -> Duration {
        if let Self::Journalled(clock, journal) = self {
            return reading(journal, || clock.processor_time());
        }
        #[cfg(unix)]
        if let Self::Real { .. } = self {
            let used = rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime);
            return used.try_into().unwrap_or_default();
        }
        self.since_start()
    }

    pub fn since_epoch(&mut self) -> Duration {
        match self {
            Self::Real { .. } => since_epoch(),
            Self::Journalled(clock, journal) => reading(journal, || clock.since_epoch()),
            Self::Virtual { .. } => VIRTUAL_START.saturating_add(self.since_start()),
        }
    }

    /// Lets at most `wanted` pass, and says how much did. A real sleep is short, for Ctrl-C's sake.
    pub fn sleep(&mut self, wanted: Duration) -> Duration {
        match self {
            Self::Real { .. } => {
                let nap = wanted.min(Duration::from_millis(50));
                sleep(nap);
                nap
            }
            Self::Virtual { elapsed } => {
                *elapsed = elapsed.saturating_add(wanted);
                wanted
            }
            Self::Journalled(clock, journal) => journal
                .answer(Topic::Fact, || Ok(clock.sleep(wanted)))
                .unwrap_or(wanted)
                .min(wanted),
        }
    }
}

fn reading(journal: &Journal, read: impl FnOnce() -> Duration) -> Duration {
    journal.answer(Topic::Fact, || Ok(read())).unwrap_or_default()
}

/// Times a part of a run for a report, whichever clock the program is shown.
pub struct Stopwatch(Instant);

impl Stopwatch {
    pub fn start() -> Self {
        Self(Instant::now())
    }

    pub fn elapsed(&self) -> Duration {
        self.0.elapsed()
    }
}

//! Differential testing: generated programs, on which every way of running must agree.
//!
//! ```text
//!                     ┌─ structured ─ Python ─┐
//! case ─▶ sketch ─▶ expand                    ├─▶ casm ─▶ oracle ─▶ summary, or shrink
//!                     └─ raw ───── shorthand ─┘
//! ```
//!
//! What the programs contain is data, in `grammars/`.

mod case;
pub mod enumeration;
mod expand;
mod grammar;
mod library;
mod oracle;
mod raw;
mod shrink;
mod sketch;
pub mod strategies;
mod structured;
mod summary;

use std::cell::{Cell, RefCell};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use mambavm_spec::casm::Program;
use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};

pub use case::{Case, Generator};
pub use oracle::{DEPTH, Disagreement, Oracle, Verdict};
pub use summary::Summary;

use crate::run::load::{Role, Source, Unit};

/// With this much, the compiler need not map a stack of its own for each program.
const WORKER_STACK: usize = 16 << 20;

thread_local! {
    /// What this thread is checking, for a panic that cannot be caught to report.
    pub static CURRENT_CASE: Cell<Option<Case>> = const { Cell::new(None) };
}

/// Checks the first `cases` cases of a seed. The result depends on nothing else: it is their
/// summary, or the first that fails. `progress` hears how many have passed.
pub fn campaign(
    seed: u64,
    cases: u64,
    check: impl Fn(&Unit, u64) -> Verdict + Sync,
    progress: impl Fn(u64) + Sync,
) -> Result<Box<Summary>, Case> {
    let summary = Mutex::new(Box::<Summary>::default());
    let passes = |number| {
        let case = Case { seed, number };
        CURRENT_CASE.set(Some(case));
        let add = |it| summary.lock().expect("adding never panics").add(case.generator(), &it);
        check(&oracle::unit(case), case.bits()).map(add).is_ok()
    };
    match first_failure(cases, passes, progress) {
        Some(number) => Err(Case { seed, number }),
        None => Ok(summary.into_inner().expect("adding never panics")),
    }
}

/// Tries the numbers below `count` on every core.
fn first_failure(
    count: u64,
    passes: impl Fn(u64) -> bool + Sync,
    progress: impl Fn(u64) + Sync,
) -> Option<u64> {
    let (next, end, passed) = (AtomicU64::new(0), AtomicU64::new(count), AtomicU64::new(0));
    let work = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for number in numbers.take_while(|&number| number < end.load(Ordering::Relaxed)) {
            if passes(number) {
                progress(passed.fetch_add(1, Ordering::Relaxed) + 1);
            } else {
                end.fetch_min(number, Ordering::Relaxed);
            }
        }
    };
    thread::scope(|scope| {
        let worker = || thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, work);
        let cores = thread::available_parallelism().map_or(1, usize::from);
        if (0..cores).filter(|_| worker().is_ok()).count() == 0 {
            work();
        }
    });
    Some(end.into_inner()).filter(|&number| number < count)
}

/// The smallest casm file found that fails as a case does, and how it fails.
pub fn smallest_file(
    case: Case,
    check: impl Fn(&Unit, u64) -> Verdict,
) -> (String, Option<Disagreement>) {
    // Going through the text makes sure that the file itself shows it.
    let failure = |text: &str| {
        check(&Source::new("fuzz.casm", text).load(Role::Main).ok()?, case.bits()).err()
    };
    // Most changes to a sketch leave its program as it was.
    let known = RefCell::new(FxHashMap::default());
    let fails = |program: &Program| {
        let mut known = known.borrow_mut();
        let text = case.text(program);
        *known.entry(Sha256::digest(&text)).or_insert_with(|| failure(&text).is_some())
    };
    let text = case.text(&shrink::shrink(case, fails));
    let disagreement = failure(&text);
    (text, disagreement)
}

#[cfg(test)]
mod tests;

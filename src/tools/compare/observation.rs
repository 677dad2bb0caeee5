//! One repeatable run, and everything about it that can be seen from outside.

use std::collections::BTreeMap;
use std::io::BufReader;
use std::path::PathBuf;
use std::time::Duration;

use super::transcript::{Recorder, Transcript};
use super::{Counts, Input};
use crate::run::{Executable, Outcome, Run};
use crate::runtime::drawing::Drawing;
use crate::runtime::{Change, Clock, Files, Host, Limits, Overlay, Vm};

/// Any seed would do. A fixed one also makes the counts the same from day to day.
const RANDOM_SEED: u64 = 2002;

/// What all the runs of a comparison have in common.
#[derive(Clone, Default)]
pub struct Conditions {
    pub input: Input,
    /// `sys.argv`, after the name of the program.
    pub arguments: Vec<String>,
    pub limits: Limits,
    /// Even then, what a run writes to files stays in its observation.
    pub allows_files: bool,
    pub stresses_collector: bool,
}

#[derive(Clone, Debug)]
pub struct Observation {
    pub output: Transcript,
    pub errors: Transcript,
    pub outcome: Outcome,
    pub files: BTreeMap<PathBuf, Change>,
    pub drawing: Option<Drawing>,
    pub time: Duration,
    /// Present if the run was counted.
    pub counts: Option<Counts>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    Counting,
    FullSpeed,
}

/// Runs a program with a made-up clock and a fixed seed, and leaves the disk as it was.
pub fn observe(executable: &Executable, conditions: &Conditions, pace: Pace) -> Observation {
    observe_with(executable, conditions, pace, |_| ()).0
}

/// The same, with a look at the machine once the run is over.
pub fn observe_with<T>(
    executable: &Executable,
    conditions: &Conditions,
    pace: Pace,
    look: impl FnOnce(&Vm) -> T,
) -> (Observation, T) {
    let (output, errors) = (Recorder::default(), Recorder::default());
    let input = BufReader::new(conditions.input.replay(conditions.limits.allowance()));
    let mut host = Host::new(Box::new(input), Box::new(output.clone()), Box::new(errors.clone()));
    host.arguments = executable.unit.argv(&conditions.arguments);
    let overlay = make_repeatable(&mut host, conditions.allows_files);

    let (Run { outcome, time }, counts, seen, drawing) = Vm::with(host, conditions.limits, |vm| {
        vm.stress_collector = conditions.stresses_collector;
        vm.plan_collection();
        vm.engines.is_counting |= pace == Pace::Counting;
        let run = crate::run::run_main(vm, executable);
        (run, (pace == Pace::Counting).then(|| Counts::of(vm)), look(vm), vm.host.drawing.take())
    });
    let (output, errors, files) = (output.finish(), errors.finish(), overlay.take_changes());
    (Observation { output, errors, outcome, files, drawing, time, counts }, seen)
}

/// Fixes the seed and the clock, and gives the overlay to which any writes to files go.
pub fn make_repeatable(host: &mut Host, allows_files: bool) -> Overlay {
    let overlay = Overlay::default();
    (host.random_seed, host.clock) = (RANDOM_SEED, Clock::VIRTUAL);
    host.files = if allows_files { Files::Overlay(overlay.clone()) } else { Files::Denied };
    overlay
}

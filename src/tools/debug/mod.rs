//! The debugger: a watcher that decides where to stop, and there takes commands.

mod breakpoints;
mod command;
mod console;
mod expression;
mod motion;
mod session;
mod views;

use std::sync::atomic::{AtomicBool, Ordering};

pub use console::Console;

use super::live::{Arrival, Catalogue, History, preview};
use crate::engine::Watcher;
use crate::runtime::Halt;
use crate::runtime::prelude::*;
use breakpoints::Breakpoints;
use motion::Motion;
use session::{Session, Verdict};

/// The text to show, or why a command cannot be done.
type Reply<T = String> = std::result::Result<T, String>;

/// About how many characters of a value are shown, where several are listed.
const VALUE_WIDTH: usize = 80;

static IS_PAUSE_WANTED: AtomicBool = AtomicBool::new(false);

pub struct Debugger {
    console: Console,
    catalogue: Catalogue,
    history: History,
    breakpoints: Breakpoints,
    motion: Motion,
    stops_at_exceptions: bool,
    /// The command that an empty line stands for.
    repeated: String,
}

impl Debugger {
    /// It stops at the program's first line.
    pub fn new(console: Console) -> Self {
        let (catalogue, history, breakpoints, repeated) = Default::default();
        let motion = Motion::Start;
        Self {
            console,
            catalogue,
            history,
            breakpoints,
            motion,
            stops_at_exceptions: false,
            repeated,
        }
    }

    /// What Ctrl-C does: it stops the program at its next instruction. If a builtin is taking too
    /// long for that, doing it again raises `KeyboardInterrupt`. Safe to call in a signal handler.
    pub fn pause() {
        if IS_PAUSE_WANTED.swap(true, Ordering::Relaxed) {
            Vm::interrupt();
        }
    }

    /// Takes commands until one lets the program go on, or quits.
    fn stop(&mut self, vm: &mut Vm, reason: &str, arrival: Option<Arrival>) {
        // The program will meet any failure itself, when it next writes.
        vm.host.flush_output().ok();
        match Session::new(self, vm, arrival).converse(reason) {
            Ok(Verdict::Go(motion)) => self.motion = motion,
            Ok(Verdict::Quit) => _ = vm.halt(Halt::Quit),
            Err(error) => _ = vm.halt(Halt::of_output(&error)),
        }
        IS_PAUSE_WANTED.store(false, Ordering::Relaxed);
    }
}

impl Watcher for Debugger {
    fn before(&mut self, vm: &mut Vm) -> Result<()> {
        if self.catalogue.update(vm) {
            self.breakpoints.place_waiting(vm, &mut self.catalogue);
        }
        let call = crate::engine::innermost_call(vm);
        let listing = self.catalogue.listing(call.code);
        let arrival = self.history.advance(call, &listing);
        let ending = self.motion.advance(call, &listing, arrival);
        let reason = match self.breakpoints.hit(call, arrival) {
            _ if vm.halted.is_some() => None,
            Some(hit) => Some(ending.unwrap_or_default() + &hit),
            None if call.is_at_break_point() => Some("Break point in the program\n".into()),
            None if IS_PAUSE_WANTED.load(Ordering::Relaxed) => Some("Interrupted\n".into()),
            None => ending,
        };
        if let Some(reason) = reason {
            self.stop(vm, &reason, Some(arrival));
        }
        vm.halted.map_or(Ok(()), |halt| Err(vm.halt(halt)))
    }

    fn raised(&mut self, vm: &mut Vm, exception: Exception) {
        self.history.raise(vm.calls.depth());
        if self.stops_at_exceptions {
            self.stop(vm, &format!("Raised {}\n", preview(exception.value(), VALUE_WIDTH)), None);
        }
    }

    fn end(&mut self, vm: &mut Vm) {
        if vm.halted.is_none() {
            let written = self.console.write("The program has ended\n");
            written.unwrap_or_else(|error| _ = vm.halt(Halt::of_output(&error)));
        }
    }
}

//! The loop that counts instructions, holds to a step limit, and tells a watcher.
//!
//! It is a loop of its own so that other runs pay nothing for any of that.
//!
//! # Invariants
//!
//! - Those of the parent module.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::Machine;
use super::switch::take_any;
use super::watcher::notify_of_program;
use super::{Interpreter, handler, load, save};
use crate::runtime::Result;

/// Takes fast paths until one gives up.
#[cold]
#[inline(never)]
pub unsafe fn run<I: Interpreter>(machine: Machine<I::State>) -> Result<Machine<I::State>> {
    save::<I>(machine);
    let vm = machine.vm();
    loop {
        notify_of_program(vm, |watcher, vm| watcher.before(vm)).transpose()?;
        let number = load::<I>(vm).handler();
        vm.engines.tally.dispatches += 1;
        let mut parts = handler::<I>(number).iter();
        while let Some(&operation) = parts.next() {
            let (code, index) = (vm.calls.frame().code(), vm.calls.frame().index());
            let (depth, length) = (vm.calls.depth(), I::length(operation));
            vm.work(length as u64)?;
            let following = vm.calls.frame().word.wrapping_add(length);
            let outcome = take_any::<I>(operation, load::<I>(vm));
            let (Ok(machine) | Err(machine)) = outcome;
            save::<I>(machine);
            // The slow path will execute just the first word, and so does entering a generator.
            let words = if outcome.is_ok() && vm.calls.depth() == depth { length } else { 1 };
            vm.engines.tally.instructions += words as u64;
            let counts = code.body.counts.get(index..index + words).unwrap_or_default();
            counts.iter().for_each(|count| count.update(|count| count + 1));
            if outcome.is_err() {
                return Ok(load::<I>(vm));
            } else if parts.len() == 0 {
                vm.engines.tally.completions[I::ENGINE as usize][number] += 1;
            } else if machine.word != following {
                break;
            }
        }
    }
}

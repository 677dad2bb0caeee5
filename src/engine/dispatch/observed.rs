//! The loop that counts instructions, holds to a step limit, and tells a watcher.
//!
//! It is a loop of its own so that other runs pay nothing for any of that.
//!
//! # Invariants
//!
//! - Those of the parent module.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::Fast;
use super::switch::take_any;
use super::watcher::notify_of_program;
use super::{Interpreter, handler, load, save};
use crate::runtime::{Result, Vm};

/// Takes fast paths until one gives up.
#[cold]
#[inline(never)]
pub unsafe fn run<I: Interpreter>(vm: &mut Vm) -> Result<()> {
    loop {
        notify_of_program(vm, |watcher, vm| watcher.before(vm)).transpose()?;
        let number = load::<I>(vm).handler();
        vm.engines.tally.dispatches += 1;
        let mut parts = handler::<I>(number).iter();
        while let Some(&operation) = parts.next() {
            let (code, index) = (vm.calls.frame().code(), vm.calls.frame().index());
            let (depth, length) = (vm.calls.depth(), I::length(operation));
            vm.work(length as u64)?;
            let outcome = take_any::<I>(operation, load::<I>(vm));
            let (Fast::Next(machine) | Fast::Jumped(machine) | Fast::Slow(machine)) = outcome;
            let has_given_up = matches!(outcome, Fast::Slow(_));
            save::<I>(machine);
            // The slow path will execute just the first word, and so does entering a generator.
            let words = if !has_given_up && vm.calls.depth() == depth { length } else { 1 };
            vm.engines.tally.instructions += words as u64;
            let counts = code.body.counts.get(index..index + words).unwrap_or_default();
            counts.iter().for_each(|count| count.update(|count| count + 1));
            if has_given_up {
                return Ok(());
            } else if parts.len() == 0 {
                vm.engines.tally.completions[I::ENGINE as usize][number] += 1;
            } else if let Fast::Jumped(_) = outcome {
                break;
            }
        }
    }
}

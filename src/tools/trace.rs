//! `run --trace`: a line for each instruction, written once its effect can be seen.

use mambavm_spec::casm::Line;
use mambavm_spec::mamba::{Access, Instruction, Operation};

use super::MambaNames;
use super::live::{Arrival, Catalogue, History, Listing, describe_call, preview};
use crate::engine::{Call, Watcher};
use crate::runtime::Halt;
use crate::runtime::prelude::*;

const VALUE_WIDTH: usize = 40;
/// Only this many of the top operands, or of the first registers, are shown.
const MOST_VALUES: usize = 8;

#[derive(Default)]
pub struct InstructionTrace {
    catalogue: Catalogue,
    history: History,
    /// The instruction that is executing.
    instruction: Option<String>,
    /// What is known so far of what it did.
    effects: Vec<String>,
    has_raised: bool,
}

impl Watcher for InstructionTrace {
    fn before(&mut self, vm: &mut Vm) -> Result<()> {
        self.catalogue.update(vm);
        let call = crate::engine::innermost_call(vm);
        let listing = self.catalogue.listing(call.code);
        let arrival = self.history.advance(call, &listing);
        self.note_effects(call, &listing, arrival);
        let finished = self.take_line();

        let place = match call.line() {
            Line::NONE => listing.name(),
            line => format!("{}:{}", listing.name(), line.0),
        };
        let instruction = listing.instruction(call.index);
        self.instruction = Some(format!("{place:<16} {:>4}  {instruction:<36}", call.index));
        self.effects.extend(call.result().map(|it| format!("returns {}", show(it))));
        vm.host.flush_output().map_err(|error| vm.halt(Halt::of_output(&error)))?;
        // If nobody reads the trace any more, the program's own output is still wanted.
        vm.host.write_error(finished.as_bytes()).ok();
        Ok(())
    }

    fn raised(&mut self, vm: &mut Vm, exception: Exception) {
        self.history.raise(vm.calls.depth());
        let effect = format!("raises {}", preview(exception.value(), 2 * VALUE_WIDTH));
        // It is raised anew beyond each builtin that it passes through.
        if self.effects.last() != Some(&effect) && self.effects.len() < MOST_VALUES {
            self.effects.push(effect);
        }
        self.has_raised = true;
    }

    fn end(&mut self, vm: &mut Vm) {
        if vm.halted != Some(Halt::StepLimit) {
            // There is nowhere left to complain.
            vm.host.write_error(self.take_line().as_bytes()).ok();
        }
    }
}

impl InstructionTrace {
    /// The last instruction's effects show in the call that goes on, which may be another.
    fn note_effects(&mut self, call: Call, listing: &Listing, arrival: Arrival) {
        let has_raised = std::mem::take(&mut self.has_raised);
        match (arrival.previous, call.operands(), listing.mamba()) {
            (None, ..) if call.index == 0 => {
                self.effects.push(format!("calls {}", describe_call(call, listing)));
            }
            (None, ..) => self.effects.push(format!("resumes {}", listing.name())),
            (_, Some(operands), _) => self.effects.push(operand_stack(operands)),
            (Some(word), _, Some(names)) if !has_raised => {
                self.effects.extend(written_registers(call, &names, word));
            }
            _ => {}
        }
    }

    fn take_line(&mut self) -> String {
        let effects = std::mem::take(&mut self.effects).join("; ");
        let line = self.instruction.take().map(|instruction| format!("{instruction}  {effects}"));
        line.map_or_else(String::new, |line| format!("{}\n", line.trim_end()))
    }
}

fn show(value: Value) -> String {
    preview(value, VALUE_WIDTH)
}

fn operand_stack(operands: &[Value]) -> String {
    let hidden = operands.len().saturating_sub(MOST_VALUES);
    let more = (hidden > 0).then(|| format!("({hidden} more)"));
    let texts: Vec<_> =
        more.into_iter().chain(operands[hidden..].iter().map(|&it| show(it))).collect();
    format!("[{}]", texts.join(", "))
}

fn written_registers(call: Call, names: &MambaNames, word: usize) -> Vec<String> {
    let registers = match names.code.instructions[word] {
        exhausted @ Instruction::Op { operation: Operation::Next, right: flag, .. }
            if call.register(flag) == Some(Value::FALSE) =>
        {
            exhausted.always_writes()
        }
        instruction => instruction.writes(),
    };
    let change = |register| {
        let name = names.name(word, register, Access::Write).map(|name| format!(" ({name})"));
        Some(format!("{register}{} = {}", name.unwrap_or_default(), show(call.register(register)?)))
    };
    let more = registers.clone().nth(MOST_VALUES).map(|_| "...".into());
    registers.take(MOST_VALUES).filter_map(change).chain(more).collect()
}

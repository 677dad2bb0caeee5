//! What every casm instruction does, in full. This is the file to read first: the fast and slow
//! paths are only shortcuts to the same results.
//!
//! # Invariants
//!
//! - `execute` is called only by the slow path, so the current frame is this engine's, and is at
//!   the instruction. A `Current` is made nowhere else. Each transfer of control needs just that.

use mambavm_spec::casm::{
    BlockKind, CallShape, Exit, Fault, FunctionShape, Opcode, Test, UnpackShape,
};

use super::{Operands, Routine, StackEngine};
use crate::builtins;
use crate::builtins::collections::set;
use crate::engine::body::Instructions;
use crate::engine::dispatch::Flow;
use crate::engine::dispatch::transfer::{continue_call, finish_frame, yield_in_frame};
use crate::runtime::declare::Unary;
use crate::runtime::execution::blocks::{Next, Stacks};
use crate::runtime::execution::{Code, Delegate, FunctionParts};
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Exception, Name};
use crate::runtime::{InlineCache, Result, Value, Vm};

/// The instruction that is executing.
#[derive(Clone, Copy)]
struct Current {
    code: Gc<Code>,
    routine: &'static Routine,
    index: usize,
    opcode: Opcode,
    operand: u32,
    /// As many of the top operands as it needs, the deepest first.
    operands: &'static [Value],
    pops: usize,
}

fn routine(code: Gc<Code>) -> &'static Routine {
    match &code.object().body.instructions {
        Instructions::Stack(routine) => routine,
        Instructions::Register(_) => unreachable!("each engine runs only its own frames"),
    }
}

#[inline(never)]
pub unsafe fn execute(vm: &mut Vm) -> Result<Flow> {
    let (code, index) = (vm.calls.frame().code(), vm.calls.frame().index());
    let routine = routine(code);
    let Some(&(opcode, operand)) = routine.instructions.get(index) else {
        return Err(vm.fault(Fault::RanOffEnd));
    };
    if vm.calls.frame().top >= vm.calls.file_limit {
        return Err(vm.out_of_memory());
    }
    let (needs, pops) = needs_and_pops(vm, opcode, operand);
    let operands = Operands::all(vm);
    let Some(first) = operands.len().checked_sub(needs) else {
        return Err(vm.fault(Fault::OperandUnderflow(opcode)));
    };
    Current { code, routine, index, opcode, operand, operands: &operands[first..], pops }
        .execute(vm)
}

#[inline]
fn needs_and_pops(vm: &mut Vm, opcode: Opcode, operand: u32) -> (usize, usize) {
    if opcode == Opcode::WithCleanup {
        return [Operands.cleanup_operands(vm); 2].into();
    }
    let effect = opcode.effect(operand);
    (effect.needs, effect.pops)
}

pub fn catch(vm: &mut Vm, exception: Exception) -> bool {
    let routine = routine(vm.calls.frame().code());
    bind_waiting_methods(vm, routine);
    if let Some(&(opcode, operand)) = routine.instructions.get(vm.calls.frame().index()) {
        let (needs, pops) = needs_and_pops(vm, opcode, operand);
        if Operands.depth(vm) >= needs {
            Operands.drop_operands(vm, pops);
        }
    }
    Operands
        .catch(vm, exception)
        .inspect(|&target| vm.calls.frame().go_to(target as usize))
        .is_some()
}

/// A handler could see the operands of an abandoned method call, so they must be what casm says.
fn bind_waiting_methods(vm: &mut Vm, routine: &Routine) {
    for waiting in routine.methods.clone().step_by(2) {
        let slots = vm.calls.frame().slots();
        if let (Some(function), Some(place)) =
            (slots[waiting].bound(), slots[waiting + 1].as_small_int())
        {
            let method = vm.method(function, slots[place as usize]);
            set_slot(vm, place as usize, method);
            set_slot(vm, waiting, Value::UNBOUND);
        }
    }
}

fn slot(vm: &mut Vm, slot: usize) -> Value {
    vm.calls.frame().slots()[slot]
}

fn set_slot(vm: &mut Vm, slot: usize, value: Value) {
    vm.calls.frame().slots_mut()[slot] = value;
}

impl Current {
    fn execute(self, vm: &mut Vm) -> Result<Flow> {
        let count = self.operand as usize;
        let result = match (self.opcode, self.operands) {
            (Opcode::StopCode, _) => return Err(vm.fault(Fault::Stopped)),
            (Opcode::Nop | Opcode::BreakPoint | Opcode::ExtendedArg | Opcode::PopTop, _) => None,
            (Opcode::RotTwo, &[second, top]) => return self.finish(vm, [top, second]),
            (Opcode::RotThree, &[third, second, top]) => {
                return self.finish(vm, [top, third, second]);
            }
            (Opcode::DupTop | Opcode::DupTopTwo, operands) => {
                return self.finish(vm, operands.iter().copied());
            }

            (Opcode::UnaryPositive, &[value]) => Some(vm.unary(Unary::Positive, value)?),
            (Opcode::UnaryNegative, &[value]) => Some(vm.unary(Unary::Negative, value)?),
            (Opcode::UnaryInvert, &[value]) => Some(vm.unary(Unary::Invert, value)?),
            (Opcode::UnaryNot, &[value]) => Some(Value::bool(!vm.truth(value)?)),
            (Opcode::CompareOp, &[left, right]) => Some(self.test(vm, left, right)?),
            (Opcode::BinarySubscr, &[container, key]) => Some(vm.get_item(container, key)?),
            (Opcode::StoreSubscr, &[value, container, key])
            | (Opcode::StoreMap | Opcode::MapAdd, &[container, .., value, key]) => {
                vm.set_item(container, key, value).map(|()| None)?
            }
            (Opcode::DeleteSubscr, &[container, key]) => {
                vm.delete_item(container, key).map(|()| None)?
            }

            (Opcode::LoadConst, _) => Some(self.cache().constant()),
            (Opcode::LoadAttr, &[object]) => {
                Some(vm.get_attribute_at(self.cache(), self.name(), object)?)
            }
            (Opcode::StoreAttr, &[value, object]) => {
                vm.set_attribute_at(self.cache(), self.name(), object, value).map(|()| None)?
            }
            (Opcode::DeleteAttr, &[object]) => {
                vm.assign_attribute(object, self.name(), None).map(|()| None)?
            }

            (Opcode::BuildTuple, items) => Some(vm.tuple(items).value()),
            (Opcode::BuildList, items) => Some(vm.list(items).value()),
            (Opcode::BuildFunlist, items) => Some(vm.funlist(items).value()),
            (Opcode::BuildSet, items) => {
                let items = vm.tuple(items).value();
                Some(set::set_of(vm, items)?)
            }
            (Opcode::BuildMap, _) => Some(vm.dict().value()),
            (Opcode::BuildSlice, &[start, stop, ref step @ ..]) => {
                Some(vm.slice(start, stop, step.first().copied().into()))
            }
            (Opcode::ListAppend, &[list, .., item]) => vm.append(list, item).map(|()| None)?,
            (Opcode::SetAdd, &[set, .., item]) => set::add_to_set(vm, set, item).map(|()| None)?,
            (Opcode::ConsFunlist, &[head, tail]) => Some(vm.cons(head, tail)?),
            (Opcode::SelectFunlist, &[funlist]) => {
                let (head, tail) = vm.uncons(funlist)?;
                return self.finish(vm, [tail, head]);
            }
            (Opcode::SelectTuple | Opcode::UnpackSequence, &[value]) => {
                return self.unpack(vm, value, count, None);
            }
            (Opcode::UnpackEx, &[value]) => {
                let UnpackShape { before, after } = UnpackShape::new(count);
                return self.unpack(vm, value, before, Some(after));
            }

            (Opcode::GetIter, &[iterable]) => Some(vm.iterate(iterable)?),
            (Opcode::MakeFunction | Opcode::MakeClosure, operands) => {
                Some(self.make_function(vm, operands)?)
            }
            (Opcode::LoadBuildClass, _) => Some(crate::engine::build_class(vm)),
            (Opcode::ImportName, &[level, names]) => {
                Some(vm.import_name(self.name().as_str(), level, names)?)
            }
            (Opcode::ImportFrom, &[module]) => Some(vm.import_from(module, self.name())?),
            (Opcode::ImportStar, &[module]) => {
                vm.import_star(module, self.code.module).map(|()| None)?
            }
            (Opcode::PrintExpr, &[value]) => builtins::system::display(vm, value).map(|()| None)?,

            (opcode, &[left, right]) if let Some((operator, in_place)) = opcode.arithmetic() => {
                Some(vm.operate(operator, in_place, left, right)?)
            }
            _ => return self.control(vm),
        };
        self.finish(vm, result)
    }

    /// The instructions that may go somewhere else.
    fn control(self, vm: &mut Vm) -> Result<Flow> {
        let target = self.operand;
        let next = match (self.opcode, self.operands) {
            (Opcode::JumpForward | Opcode::JumpAbsolute, _) => Next::Target(target),
            (opcode @ (Opcode::PopJumpIfFalse | Opcode::PopJumpIfTrue), &[value]) => {
                let jumps = vm.truth(value)? == (opcode == Opcode::PopJumpIfTrue);
                Operands.drop_operands(vm, 1);
                if jumps { Next::Target(target) } else { Next::Following }
            }
            (opcode @ (Opcode::JumpIfFalseOrPop | Opcode::JumpIfTrueOrPop), &[value]) => {
                if vm.truth(value)? != (opcode == Opcode::JumpIfTrueOrPop) {
                    return self.finish(vm, None);
                }
                Next::Target(target)
            }
            (Opcode::ForIter, &[iterator]) => {
                if let Some(item) = vm.next(iterator)? {
                    return self.finish(vm, [item]);
                }
                Operands.drop_operands(vm, 1);
                Next::Target(target)
            }

            (Opcode::SetupLoop, _) => self.set_up(vm, BlockKind::Loop)?,
            (Opcode::SetupExcept, _) => self.set_up(vm, BlockKind::Except)?,
            (Opcode::SetupFinally, _) => self.set_up(vm, BlockKind::Finally)?,
            (Opcode::SetupWith, &[manager]) => {
                let exit = vm.exit_method(manager)?;
                let entered = vm.enter_context(manager)?;
                self.set_up(vm, BlockKind::Finally)?;
                return self.finish(vm, [exit, entered]);
            }
            (Opcode::PopBlock | Opcode::PopExcept, _) => match Operands.pop_block(vm) {
                Some(_) => Next::Following,
                None => return Err(vm.fault(Fault::BlockUnderflow(self.opcode))),
            },
            (Opcode::BreakLoop, _) => Operands.leave(vm, Exit::Break, Value::NONE)?,
            (Opcode::ContinueLoop, _) => {
                Operands.leave(vm, Exit::Continue, Value::size(target as usize))?
            }
            (Opcode::ReturnValue, &[value]) => {
                Operands.drop_operands(vm, 1);
                Operands.leave(vm, Exit::Return, value)?
            }
            (Opcode::EndFinally, _) => Operands.end_finally(vm)?,
            (Opcode::WithCleanup, _) => Operands.with_cleanup(vm).map(|()| Next::Following)?,

            (Opcode::RaiseVarargs, []) => Next::Reraise(vm.expect_handled()?),
            (Opcode::RaiseVarargs, &[value]) => return Err(vm.raise_value(value)),
            (Opcode::RaiseVarargs, &[value, cause]) => {
                let exception = vm.with_cause(value, cause)?;
                return Err(vm.throw(exception));
            }
            (Opcode::YieldValue, &[value]) => return suspend(vm, value),
            (Opcode::YieldFrom, &[iterator, first]) => {
                let delegate = vm.heap.allocate(Delegate { iterator, first }).value();
                return suspend(vm, delegate);
            }
            (
                Opcode::CallFunction
                | Opcode::CallFunctionVar
                | Opcode::CallFunctionKw
                | Opcode::CallFunctionVarKw,
                _,
            ) => {
                return self.call(vm);
            }
            _ => return self.variable(vm).and_then(|result| self.finish(vm, result)),
        };
        match next {
            Next::Following => vm.calls.frame().go_to(self.index + 1),
            Next::Target(target) => vm.calls.frame().go_to(target as usize),
            // SAFETY: the invariant.
            Next::Return(value) => return unsafe { finish_frame::<StackEngine>(vm, value) },
            Next::Reraise(exception) => return Err(vm.reraise(exception)),
        }
        Ok(Flow::Continue)
    }

    /// The instructions on locals, cells and globals.
    fn variable(self, vm: &mut Vm) -> Result<Option<Value>> {
        let (cache, module, number) = (self.cache(), self.code.module, self.operand as usize);
        let local = || self.routine.locals[number].1;
        let cell = |vm: &mut Vm| {
            let cell = slot(vm, self.code.parameter_names.len() + number);
            vm.expect_cell(cell)
        };
        let is_free = number >= self.code.cell_parameters.len();
        let mapping = self.routine.class_namespace.map(|place| slot(vm, place));
        match (self.opcode, self.operands, mapping) {
            (Opcode::LoadFast | Opcode::DeleteFast, ..) => {
                let value = slot(vm, local())
                    .bound()
                    .ok_or_else(|| vm.unbound_variable(self.name().as_str(), false))?;
                if self.opcode == Opcode::LoadFast {
                    return Ok(Some(value));
                }
                set_slot(vm, local(), Value::UNBOUND);
            }
            (Opcode::StoreFast, &[value], _) => set_slot(vm, local(), value),
            (Opcode::LoadClosure, ..) => return Ok(Some(cell(vm)?.value())),
            (Opcode::LoadDeref | Opcode::DeleteDeref, ..) => {
                let cell = cell(vm)?;
                let value = cell
                    .get()
                    .bound()
                    .ok_or_else(|| vm.unbound_variable(self.name().as_str(), is_free))?;
                if self.opcode == Opcode::LoadDeref {
                    return Ok(Some(value));
                }
                cell.set(Value::UNBOUND);
            }
            (Opcode::StoreDeref, &[value], _) => cell(vm)?.set(value),
            (Opcode::StoreLocals, &[value], _) => self
                .routine
                .class_namespace
                .into_iter()
                .for_each(|place| set_slot(vm, place, value)),
            (Opcode::LoadName, _, Some(mapping)) => {
                return vm.load_name(module, mapping, self.name()).map(Some);
            }
            (Opcode::StoreName, &[value], Some(mapping)) => {
                vm.store_name(module, mapping, self.name(), value)?
            }
            (Opcode::DeleteName, _, Some(mapping)) => {
                vm.delete_name(module, mapping, self.name())?
            }
            (Opcode::LoadGlobal | Opcode::LoadName, ..) => {
                return vm.load_global_at(cache, self.name(), module).map(Some);
            }
            (Opcode::StoreGlobal | Opcode::StoreName, &[value], _) => {
                vm.store_global_at(cache, self.name(), module, value)
            }
            (Opcode::DeleteGlobal | Opcode::DeleteName, ..) => {
                vm.delete_global(module, self.name())?
            }
            (opcode, ..) => unreachable!("{opcode:?} has the operands that its effect says"),
        }
        Ok(None)
    }

    fn cache(self) -> &'static InlineCache {
        &self.code.object().caches[self.index]
    }

    fn name(self) -> Name {
        self.cache().constant().cast().expect("the loader gave this instruction a name")
    }

    /// Replaces the operands that the instruction pops, and goes on to the next.
    #[inline]
    fn finish(self, vm: &mut Vm, results: impl IntoIterator<Item = Value>) -> Result<Flow> {
        let frame = vm.calls.frame();
        frame.top = frame.top.wrapping_sub(self.pops);
        frame.go_to(self.index + 1);
        results.into_iter().for_each(|result| Operands.push(vm, result));
        Ok(Flow::Continue)
    }

    fn test(self, vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
        Ok(Value::bool(match Test::from_operand(self.operand).expect("the parser checks it") {
            Test::Compare(comparison) => return vm.compare(comparison, left, right),
            Test::In => vm.contains(right, left)?,
            Test::NotIn => !vm.contains(right, left)?,
            Test::Is => left == right,
            Test::IsNot => left != right,
            Test::ExceptionMatch => vm.matches(left, right)?,
        }))
    }

    fn unpack(
        self,
        vm: &mut Vm,
        value: Value,
        before: usize,
        after: Option<usize>,
    ) -> Result<Flow> {
        let items = vm.unpack(value, before, after)?.items();
        self.finish(vm, items.iter().rev().copied())
    }

    fn set_up(self, vm: &mut Vm, kind: BlockKind) -> Result<Next> {
        let mut blocks = std::mem::take(&mut vm.calls.blocks);
        let grown = vm.grow(&mut blocks, 1);
        vm.calls.blocks = blocks;
        grown.map(|()| Operands.set_up(vm, kind, self.operand)).map(|()| Next::Following)
    }

    fn call(self, vm: &mut Vm) -> Result<Flow> {
        let result = vm.calls.frame().top.wrapping_sub(self.pops);
        let (callee, rest) = (self.operands[0], &self.operands[1..]);
        let shape = CallShape::new(self.operand as usize);
        let started = if rest.len() == shape.positional {
            vm.start_call(callee, None, rest, &[])?
        } else {
            let (arguments, stars) = rest.split_at(shape.count());
            let (positional, pairs) = arguments.split_at(shape.positional);
            let star = stars.first().filter(|_| self.opcode != Opcode::CallFunctionKw);
            let star_star = stars.last().filter(|_| self.opcode != Opcode::CallFunctionVar);
            vm.start_full_call(callee, positional, pairs, star.copied(), star_star.copied())?
        };
        // SAFETY: the invariant, and `result` is the callee's own slot.
        unsafe { continue_call::<StackEngine>(vm, started, result) }
    }

    fn make_function(self, vm: &mut Vm, operands: &[Value]) -> Result<Value> {
        let shape = FunctionShape::new(self.operand as usize);
        let (keyword_defaults, rest) = operands.split_at(2 * shape.keyword_defaults);
        let (defaults, rest) = rest.split_at(shape.defaults);
        let (annotations, rest) = rest.split_at(shape.annotations);
        let cells = (self.opcode == Opcode::MakeClosure).then_some(rest[0]);
        vm.make_function(
            rest[rest.len() - 1],
            &FunctionParts { cells, defaults, keyword_defaults, annotations },
        )
    }
}

/// The operands stay, in case something is thrown in. What is sent replaces the deepest of them.
fn suspend(vm: &mut Vm, yielded: Value) -> Result<Flow> {
    let frame = vm.calls.frame();
    let (opcode, operand) = routine(frame.code()).instructions[frame.index()];
    let slot = frame.slots().len() - opcode.effect(operand).pops;
    // SAFETY: the invariant.
    unsafe { yield_in_frame::<StackEngine>(vm, yielded, slot, slot + 1) }
}

//! Passing control from one frame to another without leaving the engine's loop.
//!
//! # Invariants
//!
//! - Those of the parent module. A function without a `Machine` needs the current frame to be one
//!   of the engine `I`, at the instruction that it is finishing.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::{Machine, deliver};
use super::{Flow, Interpreter, Onward, load, save};
use crate::runtime::execution::{Ending, Fields, Frame, Generator, SlowPath, Started};
use crate::runtime::heap::Gc;
use crate::runtime::objects::ExceptionType;
use crate::runtime::{Raised, Result, Value, Vm};

/// Goes on with a call that the current instruction started. Its result belongs at `result`.
#[inline(always)]
pub unsafe fn continue_call<I: Interpreter>(
    vm: &mut Vm,
    started: Started,
    result: *mut Value,
) -> Result<Flow> {
    let frame = vm.calls.frame();
    if matches!(started, Started::Entered) && frame.code().engine == I::ENGINE {
        frame.result = result;
    } else {
        deliver(result, vm.finish_call(started)?);
        I::resume_caller(vm.calls.frame(), result);
    }
    Ok(Flow::Continue)
}

/// Ends the current frame with a result.
#[inline(always)]
pub unsafe fn finish_frame<I: Interpreter>(vm: &mut Vm, value: Value) -> Result<Flow> {
    if vm.calls.frame().ending & (Ending::TO_RUST | Ending::CONSTRUCTS) == Ending::TO_RUST {
        vm.calls.pop();
        return Ok(Flow::Leave(Ok(value)));
    }
    let frame = vm.calls.pop();
    let value = match frame.ending {
        ending if ending.contains(Ending::CONSTRUCTS) => {
            vm.finish_instantiation(frame.owner, value)
        }
        Ending::OPERATES | Ending::COMPARES | Ending::DISCARDS => {
            finish_operator::<I>(vm, &frame, value)
        }
        _ => Ok(value),
    };
    if frame.ending.contains(Ending::TO_RUST) {
        return Ok(Flow::Leave(value));
    } else if let Some(generator) = frame.generator() {
        generator.finish();
        return Ok(resume_loop::<I>(vm, None));
    }
    deliver(frame.result, value?);
    I::resume_caller(vm.calls.frame(), frame.result);
    Ok(Flow::Continue)
}

/// The result of the current instruction, whose operator's method has returned from `frame`.
#[inline(never)]
unsafe fn finish_operator<I: Interpreter>(
    vm: &mut Vm,
    frame: &Frame,
    answer: Value,
) -> Result<Value> {
    let machine = load::<I>(vm);
    let (cache, has) = (machine.cache(), |field| machine.cache().fields.contains(field));
    match (frame.plain_result(answer), cache.slow) {
        (Some(result), _) => Ok(result),
        (None, SlowPath::Operate(operator)) => {
            vm.resume_operator(operator, has(Fields::IN_PLACE), I::operands(machine), frame.owner)
        }
        (None, SlowPath::Compare(comparison)) => {
            vm.resume_comparison(comparison, has(Fields::TRUTH), I::operands(machine), answer)
        }
        _ => unreachable!("no other instruction enters a method that may decline"),
    }
}

/// Starts the operator or the comparison that the current instruction is.
#[inline(always)]
pub unsafe fn start_operator<I: Interpreter>(
    path: SlowPath,
    machine: Machine<I::State>,
) -> Result<Started> {
    let (vm, cache, operands) = (machine.vm(), machine.cache(), I::operands(machine));
    match path {
        SlowPath::Operate(operator) => {
            vm.start_operator(operator, cache.fields.contains(Fields::IN_PLACE), operands)
        }
        SlowPath::Compare(comparison) => {
            vm.start_comparison(comparison, cache.fields.contains(Fields::TRUTH), operands)
        }
        _ => unreachable!("the slow path has asked"),
    }
}

/// Asks the iterator of a loop for an item. A generator is entered, like a function.
#[inline(always)]
pub unsafe fn advance_loop<I: Interpreter>(
    machine: Machine<I::State>,
    iterator: Value,
) -> Result<Onward<I::State>> {
    let vm = machine.vm();
    if let Some(generator) = iterator.cast::<Generator>()
        && generator.is_ready()
        && generator.code.engine == I::ENGINE
    {
        return generator.enter(vm).map(|()| Onward::At(load::<I>(vm)));
    }
    Ok(Onward::At(I::resume_loop(machine, vm.next_by_type(iterator)?)))
}

/// Suspends the current frame: see `Vm::suspend`.
#[inline(always)]
pub unsafe fn yield_value<I: Interpreter>(
    vm: &mut Vm,
    value: Value,
    slot: usize,
    size: usize,
) -> Result<Onward<I::State>> {
    let (generator, ending) = vm.suspend(slot, size);
    if ending.contains(Ending::TO_RUST) {
        return Ok(Onward::InFrame(Flow::Leave(Ok(value))));
    }
    let item = generator.item_for(vm, value)?;
    Ok(Onward::At(I::resume_loop(load::<I>(vm), item)))
}

/// `yield_value`, for the reference implementations.
pub unsafe fn yield_in_frame<I: Interpreter>(
    vm: &mut Vm,
    value: Value,
    slot: usize,
    size: usize,
) -> Result<Flow> {
    Ok(match yield_value::<I>(vm, value, slot, size)? {
        Onward::At(machine) => {
            save::<I>(machine);
            Flow::Continue
        }
        Onward::InFrame(flow) => flow,
    })
}

/// The fast case of `advance_loop` for a generator.
#[inline(always)]
pub unsafe fn enter_fast<I: Interpreter>(
    machine: Machine<I::State>,
    generator: Gc<Generator>,
) -> Option<Machine<I::State>> {
    save::<I>(machine);
    if generator.code.engine != I::ENGINE {
        return None;
    }
    generator.try_enter(&mut machine.vm().calls).map(|()| load::<I>(machine.vm()))
}

/// The fast case of `yield_value`.
#[inline(always)]
pub unsafe fn yield_fast<I: Interpreter>(
    machine: Machine<I::State>,
    value: Value,
    slot: usize,
    size: usize,
) -> Option<Machine<I::State>> {
    save::<I>(machine);
    machine.vm().try_suspend(value, slot, size)?;
    Some(I::resume_loop(load::<I>(machine.vm()), Some(value)))
}

#[inline(always)]
unsafe fn resume_loop<I: Interpreter>(vm: &mut Vm, item: Option<Value>) -> Flow {
    save::<I>(I::resume_loop(load::<I>(vm), item));
    Flow::Continue
}

/// Ends frames until one has a handler. An error says that the frame that Rust called has ended.
#[inline(never)]
pub unsafe fn unwind<I: Interpreter>(vm: &mut Vm, raised: Raised) -> Result<()> {
    let exception = vm.take_exception(raised);
    let mut told = None;
    loop {
        if let Ok(exception) = exception {
            // One that the library raises is news when it reaches the program.
            told = told.or_else(|| {
                super::watcher::notify_of_program(vm, |watcher, vm| watcher.raised(vm, exception))
            });
            if vm.halted.is_some() {
                let halt = vm.rethrow(exception);
                return unwind::<I>(vm, halt);
            }
            vm.add_traceback_row(exception);
            if I::catch(vm, exception) {
                return Ok(());
            }
        }
        vm.set_handling(None);
        let frame = vm.calls.pop();
        if frame.ending.contains(Ending::TO_RUST) {
            return Err(exception.map_or_else(|halt| halt, |exception| vm.rethrow(exception)));
        } else if let Some(generator) = frame.generator() {
            generator.finish();
            let stop = vm.exception_class(ExceptionType::StopIteration);
            if exception.as_ref().is_ok_and(|exception| exception.class().derives_from(stop)) {
                resume_loop::<I>(vm, None);
                return Ok(());
            }
        }
    }
}

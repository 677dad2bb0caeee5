//! Generators. A suspended one holds a copy of its frame, which resuming puts back on the file.

use std::cell::{Cell, RefCell};

use super::blocks::Block;
use super::frame::copy_few;
use super::{CallStack, Code, Ending, Engine, Frame};
use crate::runtime::heap::{Buffer, Gc, Trace, Tracer, trace_fields};
use crate::runtime::objects::{Dict, Exception, ExceptionType, Function};
use crate::runtime::operations::sink::Sink;
use crate::runtime::{Above, Openings, Result, Value, Vm, raise};

const USUAL_OPERANDS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Fresh,
    Suspended,
    Running,
    Finished,
}

/// Where a suspended generator goes on.
#[derive(Clone, Copy)]
struct Pause {
    /// The yield.
    word: *const u32,
    /// Where its result goes.
    slot: u32,
    /// The most slots that the frame has after that.
    size: u32,
}

pub struct Generator {
    pub code: Gc<Code>,
    /// Those of its function, which a program may replace.
    pub labels: Cell<Option<Gc<Dict>>>,
    state: Cell<State>,
    pause: Cell<Pause>,
    saved: RefCell<Saved>,
    handling: Cell<Option<Exception>>,
    /// The iterator of a `yield from` that is in progress.
    delegate: Cell<Option<Value>>,
    /// The generator that has passed a resumption on to this one, and is waiting for the outcome.
    delegator: Cell<Option<Gc<Generator>>>,
}

/// Its frame, while that is not on the file.
#[derive(Default)]
struct Saved {
    slots: Buffer<Value>,
    blocks: Buffer<Block>,
}

/// Yielding one of these starts a `yield from`.
pub struct Delegate {
    pub iterator: Value,
    pub first: Value,
}

trace_fields!(Delegate: iterator, first);

impl Trace for Generator {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { code, labels, saved, handling, delegate, delegator, state: _, pause: _ } = self;
        let Saved { slots, blocks } = &*saved.borrow();
        slots.trace_room(tracer);
        tracer.guess_values(slots);
        delegator.trace(tracer);
        code.trace(tracer);
        labels.trace(tracer);
        blocks.trace(tracer);
        handling.trace(tracer);
        delegate.trace(tracer);
    }
}

pub enum Resumed {
    Yielded(Value),
    Returned(Value),
}

/// What a generator is resumed with: a value to send, or an exception to throw.
type Input = std::result::Result<Value, Exception>;

impl Generator {
    #[inline]
    pub(super) fn start(vm: &mut Vm, function: Gc<Function>, slots: &[Value]) -> Value {
        let code = function.code();
        // A frame of the stack engine grows by the operands that it has at a yield.
        let operands = if code.engine == Engine::Stack { USUAL_OPERANDS } else { 0 };
        let mut saved = Saved {
            slots: Buffer::with_capacity(&mut vm.heap, slots.len() + operands),
            ..Saved::default()
        };
        saved.slots.extend_from_slice(slots);
        let generator = Self {
            code,
            labels: Cell::new(function.labels()),
            state: Cell::new(State::Fresh),
            pause: Cell::new(Pause { word: code.entry.first_word, slot: 0, size: 0 }),
            saved: RefCell::new(saved),
            delegator: Cell::new(None),
            handling: Cell::new(None),
            delegate: Cell::new(None),
        };
        vm.heap.allocate(generator).value()
    }

    pub fn is_suspended(&self) -> bool {
        self.state.get() == State::Suspended
    }

    pub fn delegate(&self) -> Option<Value> {
        self.delegate.get()
    }

    pub fn is_running(&self) -> bool {
        self.state.get() == State::Running
    }
}

impl Gc<Generator> {
    /// Whether `enter` is all that `next` takes.
    #[inline(always)]
    pub fn is_ready(self) -> bool {
        matches!(self.state.get(), State::Fresh | State::Suspended) && self.delegate.get().is_none()
    }

    /// Makes a ready generator's frame the current one, for an engine to run in its own loop.
    #[inline(always)]
    pub fn enter(self, vm: &mut Vm) -> Result<()> {
        self.restore(vm, Some(Value::NONE), Ending::GENERATOR)
    }

    /// `enter`, for the fast paths.
    #[inline(always)]
    pub fn try_enter(self, calls: &mut CallStack) -> Option<()> {
        if !self.is_ready() || self.handling.get().is_some() {
            return None;
        }
        self.try_restore(calls, Some(Value::NONE), Ending::GENERATOR)
    }

    /// The item that comes of a yield after `enter`, or `None` if the generator has ended.
    #[inline(always)]
    pub fn item_for(self, vm: &mut Vm, yielded: Value) -> Result<Option<Value>> {
        yielded.cast().map_or(Ok(Some(yielded)), |delegate| self.first_delegated_item(vm, delegate))
    }

    #[inline(never)]
    fn first_delegated_item(self, vm: &mut Vm, delegate: Gc<Delegate>) -> Result<Option<Value>> {
        self.delegate.set(Some(delegate.iterator));
        let resumed = self.resume(vm, Ok(delegate.first));
        Ok(match vm.suppress(resumed, ExceptionType::StopIteration)? {
            Some(Resumed::Yielded(item)) => Some(item),
            _ => None,
        })
    }

    /// Runs a ready generator up to its next item.
    #[inline(always)]
    pub fn advance(self, vm: &mut Vm) -> Result<Option<Value>> {
        self.advance_into(vm, None)
    }

    /// Runs a ready generator up to its next item that the sink does not take.
    #[inline(always)]
    pub fn advance_into(self, vm: &mut Vm, sink: Option<&mut Sink>) -> Result<Option<Value>> {
        let yielded = self.run(vm, Ok(Value::NONE), sink)?;
        if self.state.get() == State::Finished { Ok(None) } else { self.item_for(vm, yielded) }
    }

    /// Notes that the generator's frame has ended, other than by a yield.
    pub fn finish(self) {
        self.state.set(State::Finished);
        self.saved.take();
    }

    #[inline]
    pub fn send(self, vm: &mut Vm, value: Value) -> Result<Resumed> {
        if self.delegate.get().is_none() {
            self.resume_alone(vm, Ok(value))
        } else {
            self.resume(vm, Ok(value))
        }
    }

    pub fn throw(self, vm: &mut Vm, exception: Exception) -> Result<Resumed> {
        self.resume(vm, Err(exception))
    }

    pub fn close(self, vm: &mut Vm) -> Result<()> {
        let exit = vm.exception(vm.exception_class(ExceptionType::GeneratorExit), &[]);
        let resumed = self.throw(vm, exit);
        let resumed = vm.suppress(resumed, ExceptionType::GeneratorExit);
        if let Some(Some(Resumed::Yielded(_))) =
            vm.suppress(resumed, ExceptionType::StopIteration)?
        {
            raise!(vm, RuntimeError, "generator ignored GeneratorExit");
        }
        Ok(())
    }

    /// A value that is sent goes straight to the innermost of a chain of `yield from`. Those around
    /// that run only if it ends.
    #[inline(never)]
    fn resume(self, vm: &mut Vm, input: Input) -> Result<Resumed> {
        let (mut current, mut depth) = (self, 0);
        while let Some(inner) = current.delegate.get().and_then(Value::cast::<Generator>)
            && input.is_ok()
            && current.is_suspended()
            // One that is running may be in another chain, and raises when it is asked.
            && inner.is_suspended()
        {
            current.state.set(State::Running);
            inner.delegator.set(Some(current));
            (current, depth) = (inner, depth + 1);
        }
        let mut resumed = vm.nested_by(depth, |vm| current.resume_alone(vm, input));
        for depth in (0..depth).rev() {
            current = current.delegator.take().expect("the way in has set it");
            current.state.set(State::Suspended);
            if !matches!(resumed, Ok(Resumed::Yielded(_))) {
                resumed = current.outlive_delegate(vm, resumed, depth);
            }
        }
        resumed
    }

    /// Goes on with what its delegate has returned or raised.
    #[inline(never)]
    fn outlive_delegate(
        self,
        vm: &mut Vm,
        outcome: Result<Resumed>,
        depth: usize,
    ) -> Result<Resumed> {
        let input = match as_returned(vm, outcome) {
            Ok(Resumed::Returned(value) | Resumed::Yielded(value)) => Ok(value),
            Err(raised) => Err(vm.take_exception(raised)?),
        };
        self.delegate.set(None);
        vm.nested_by(depth, |vm| self.resume_alone(vm, input))
    }

    fn resume_alone(self, vm: &mut Vm, mut input: Input) -> Result<Resumed> {
        vm.check_native_stack()?;
        match (self.state.get(), input) {
            (State::Running, _) => raise!(vm, ValueError, "generator already executing"),
            (State::Finished, Ok(_)) => return Ok(Resumed::Returned(Value::NONE)),
            (State::Finished, Err(exception)) => return Err(vm.rethrow(exception)),
            (State::Fresh, Err(exception)) => {
                self.state.set(State::Finished);
                return Err(vm.rethrow(exception));
            }
            (State::Fresh, Ok(value)) if !value.is_none() => {
                raise!(vm, TypeError, "can't send non-None value to a just-started generator")
            }
            _ => {}
        }
        loop {
            if let Some(iterator) = self.delegate.get() {
                let state = self.state.replace(State::Running);
                let resumed = vm.nested(|vm| resume_delegate(vm, iterator, input));
                self.state.set(state);
                input = match resumed {
                    Ok(Resumed::Yielded(_)) => return resumed,
                    Ok(Resumed::Returned(value)) => Ok(value),
                    Err(raised) => Err(vm.take_exception(raised)?),
                };
                self.delegate.set(None);
            }
            let value = self.run(vm, input, None)?;
            match value.cast::<Delegate>() {
                _ if self.state.get() == State::Finished => {
                    return Ok(Resumed::Returned(value));
                }
                None => return Ok(Resumed::Yielded(value)),
                Some(delegate) => {
                    self.delegate.set(Some(delegate.iterator));
                    input = Ok(delegate.first);
                }
            }
        }
    }

    /// Runs the generator's own code until it yields or ends.
    #[inline(always)]
    fn run(self, vm: &mut Vm, input: Input, sink: Option<&mut Sink>) -> Result<Value> {
        // What is thrown in takes its context from the generator, not from whoever throws it.
        let has_context = self.handling.get().is_some();
        self.restore(vm, input.ok(), Ending::GENERATOR | Ending::TO_RUST)?;
        let start = input.map(drop).map_err(|exception| {
            if has_context { vm.throw(exception) } else { vm.rethrow(exception) }
        });
        let result = match sink {
            Some(sink) => vm.run_frame_into(sink, start),
            None => Above::run_frame(vm, start),
        };
        if self.is_running() {
            self.finish();
        }
        result
    }

    /// Pushes the frame. Without a value to send, it stays at the yield, to raise there.
    #[inline(always)]
    fn restore(self, vm: &mut Vm, sent: Option<Value>, ending: Ending) -> Result<()> {
        vm.calls.blocks.reserve(self.saved.borrow().blocks.len());
        if self.try_restore(&mut vm.calls, sent, ending).is_none() {
            let has_room = vm.calls.spare(self.saved.borrow().slots.len()).is_some();
            return Err(if has_room { vm.too_deep() } else { vm.out_of_memory() });
        }
        if self.handling.get().is_some() {
            vm.set_handling(self.handling.take());
        }
        Ok(())
    }

    /// Restores the slots and the blocks, if there is room for them.
    #[inline(always)]
    fn try_restore(self, calls: &mut CallStack, sent: Option<Value>, ending: Ending) -> Option<()> {
        let Saved { slots: saved, blocks } = &mut *self.saved.try_borrow_mut().ok()?;
        let has_room =
            blocks.is_empty() || blocks.len() <= calls.blocks.capacity() - calls.blocks.len();
        let mut slots = calls.spare(saved.len()).filter(|_| has_room)?;
        copy_few(slots, saved);
        let Pause { mut word, slot, size } = self.pause.get();
        if let Some(sent) = sent.filter(|_| self.state.get() == State::Suspended) {
            *slots.get_mut(slot as usize)? = sent;
            slots = slots.split_at_mut(slots.len().min(size as usize)).0;
            // No code ends with a yield.
            word = word.wrapping_add(1);
        }
        let frame = calls.push(self.code, slots)?;
        (frame.word, frame.owner, frame.ending) = (word, self.value(), ending);
        self.state.set(State::Running);
        push_all(&mut calls.blocks, blocks);
        blocks.truncate(0);
        Some(())
    }

    /// Saves and ends the current frame, if the generator has the room for it.
    #[inline(always)]
    fn try_save(self, calls: &mut CallStack, slot: usize, size: usize) -> Option<()> {
        let saved = &mut *self.saved.try_borrow_mut().ok()?;
        let frame = calls.frame();
        let (slots, first_block) = (frame.slots(), frame.first_block as usize);
        let pause = Pause { word: frame.word, slot: slot as u32, size: size as u32 };
        saved.slots.try_assign(slots)?;
        saved.blocks.try_assign(calls.blocks.get(first_block..)?)?;
        calls.blocks.truncate(first_block);
        self.state.set(State::Suspended);
        self.pause.set(pause);
        calls.pop();
        Some(())
    }
}

/// There is room for them. With the test, `push` needs no call to grow.
#[inline(always)]
fn push_all(target: &mut Vec<Block>, blocks: &[Block]) {
    for &block in blocks {
        if target.len() != target.capacity() {
            target.push(block);
        }
    }
}

impl Vm {
    /// Saves and ends the current frame, which is a generator's. What is sent will go in `slot`,
    /// and the frame will then have `size` slots. Gives the generator, and how the frame ends.
    #[inline(always)]
    pub fn suspend(&mut self, slot: usize, size: usize) -> (Gc<Generator>, Ending) {
        let frame = self.calls.frame();
        let generator = frame.generator().expect("only a generator's code can yield");
        let ending = frame.ending;
        let (length, first_block) = (frame.slots().len(), frame.first_block as usize);
        generator.handling.set(self.set_handling(None));
        let mut saved = generator.saved.borrow_mut();
        saved.slots.truncate(0);
        saved.slots.reserve(&mut self.heap, length);
        saved.blocks.reserve(&mut self.heap, self.calls.blocks.len() - first_block);
        drop(saved);
        generator.try_save(&mut self.calls, slot, size).expect("it has the room");
        (generator, ending)
    }

    /// `suspend`, for the fast paths, where `yielded` is the item that a loop is waiting for.
    #[inline(always)]
    pub fn try_suspend(&mut self, yielded: Value, slot: usize, size: usize) -> Option<()> {
        let is_plain = self.calls.handlers.is_empty() && yielded.cast::<Delegate>().is_none();
        let frame = self.calls.frame();
        let generator =
            frame.generator().filter(|_| is_plain && frame.ending == Ending::GENERATOR)?;
        generator.try_save(&mut self.calls, slot, size)
    }
}

impl Frame {
    #[inline(always)]
    pub fn generator(&self) -> Option<Gc<Generator>> {
        self.ending.contains(Ending::GENERATOR).then(|| self.owner.cast())?
    }
}

/// Passes a resumption on to the iterator of a `yield from`.
fn resume_delegate(vm: &mut Vm, iterator: Value, input: Input) -> Result<Resumed> {
    let answer = match (input, iterator.cast::<Generator>()) {
        (Err(exit), _)
            if exit.class().derives_from(vm.exception_class(ExceptionType::GeneratorExit)) =>
        {
            let close = vm.intern("close");
            vm.optional_attribute(iterator, close)?.map(|close| vm.call(close, &[])).transpose()?;
            return Err(vm.rethrow(exit));
        }
        (_, Some(generator)) => generator.resume(vm, input),
        (Ok(Value::NONE), None) if iterator.has_custom_class() => {
            vm.call_method(iterator, "__next__", &[]).map(Resumed::Yielded)
        }
        (Ok(Value::NONE), None) => vm
            .next(iterator)
            .map(|item| item.map_or(Resumed::Returned(Value::NONE), Resumed::Yielded)),
        (Ok(value), None) => vm.call_method(iterator, "send", &[value]).map(Resumed::Yielded),
        (Err(exception), None) => {
            let throw = vm.intern("throw");
            let throw =
                vm.optional_attribute(iterator, throw)?.ok_or_else(|| vm.rethrow(exception))?;
            vm.call(throw, &[exception.value()]).map(Resumed::Yielded)
        }
    };
    as_returned(vm, answer)
}

/// An iterator's `StopIteration` stands for a return.
#[inline]
fn as_returned(vm: &mut Vm, answer: Result<Resumed>) -> Result<Resumed> {
    answer.or_else(|raised| {
        let stop = vm.catch(raised, ExceptionType::StopIteration)?;
        Ok(Resumed::Returned(stop.arguments().items().first().copied().into()))
    })
}

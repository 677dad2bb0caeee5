//! How a builtin such as `sum` consumes a generator without resuming it for each item.
//!
//! The builtin lends the generator a sink. While that can take an item with no call, a yield puts
//! the item there and goes straight on. Any other item is yielded as usual. The rules of `fast` apply.

use mambavm_spec::operator::{Arithmetic, Comparison};

use super::fast::{self, Expect};
use crate::runtime::execution::{Delegate, Generator};
use crate::runtime::heap::Gc;
use crate::runtime::objects::{ExceptionType, List};
use crate::runtime::{Above, Kind, Openings, Result, Value, Vm};

#[derive(Clone, Copy)]
pub struct Sink {
    pub action: Action,
    /// What the action works on, which it may replace.
    pub state: Value,
}

#[derive(Clone, Copy)]
pub enum Action {
    /// To a list.
    Append,
    /// Into a set.
    Insert,
    /// To a number.
    Add,
    /// Drops the items whose truth is the state.
    Skip,
    /// These keep the first item that no other beats.
    Least,
    Greatest,
}

impl Sink {
    pub fn of_list(list: Gc<List>) -> Self {
        Self { action: Action::Append, state: list.value() }
    }

    /// The usual cases need few machine registers. What starts a `yield from` is never taken.
    #[inline(always)]
    pub fn take(&mut self, expect: Expect, item: Value) -> Option<()> {
        let better = |beats| {
            Some(if fast::compare_numbers(beats, item, self.state)? { item } else { self.state })
        };
        self.state = match self.action {
            Action::Append if item.cast::<Delegate>().is_none() => {
                return self.state.cast::<List>()?.try_push(item);
            }
            Action::Add
                if let Some(sum) = fast::arithmetic_expecting(
                    Expect::Usual,
                    Arithmetic::Add,
                    self.state,
                    item,
                ) =>
            {
                sum
            }
            // Summing comparisons is the usual way to count.
            Action::Add if let Some(truth) = item.as_bool() => fast::arithmetic_expecting(
                Expect::Usual,
                Arithmetic::Add,
                self.state,
                Value::int(truth.into()),
            )?,
            Action::Skip if item == self.state => return Some(()),
            _ if expect == Expect::Usual => return None,
            Action::Append => return None,
            Action::Add => fast::arithmetic(Arithmetic::Add, self.state, item)?,
            Action::Insert => return Above::insert_at_hand(self.state, item),
            Action::Skip => return (Value::bool(fast::truth(item)?) == self.state).then_some(()),
            Action::Least => better(Comparison::Less)?,
            Action::Greatest => better(Comparison::Greater)?,
        };
        Some(())
    }
}

impl Vm {
    /// The next item that the sink does not take.
    #[inline(always)]
    pub fn next_past(&mut self, iterator: Value, sink: &mut Sink) -> Result<Option<Value>> {
        /// Items that are at hand are paid for this many at a time.
        const BATCH: u64 = 16;
        let calls =
            matches!(iterator.kind(), Kind::Generator | Kind::Instance | Kind::Map | Kind::Filter);
        loop {
            let mut taken = 0;
            while !calls && taken < BATCH {
                let item = match fast::next(Expect::Usual, self, iterator) {
                    None => fast::next(Expect::Anything, self, iterator),
                    item => item,
                };
                let Some(item) = item else { break };
                taken += 1;
                match item {
                    Some(item) if sink.take(Expect::Anything, item).is_some() => {}
                    _ => return self.work(taken).map(|()| item),
                }
            }
            if !calls {
                self.work(taken)?;
            }
            let item = match iterator.cast::<Generator>().filter(|generator| generator.is_ready()) {
                Some(generator) => {
                    // A copy, so that the sink itself can stay in machine registers.
                    let mut lent = *sink;
                    let item = self.pour(generator, &mut lent)?;
                    sink.state = lent.state;
                    item
                }
                None if calls => self.tick().and_then(|()| self.next_by_asking(iterator))?,
                None => self.next(iterator)?,
            };
            let Some(item) = item else { return Ok(None) };
            if sink.take(Expect::Anything, item).is_none() {
                return Ok(Some(item));
            }
        }
    }

    #[inline(never)]
    fn pour(&mut self, generator: Gc<Generator>, sink: &mut Sink) -> Result<Option<Value>> {
        self.tick()?;
        self.check_native_stack()?;
        let item = generator.advance_into(self, Some(sink));
        Ok(self.suppress(item, ExceptionType::StopIteration)?.flatten())
    }

    /// Appends all that an iterator has left.
    pub fn drain_into(&mut self, list: Gc<List>, iterator: Value) -> Result<()> {
        /// Most lists stay this short, and so need only one allocation.
        const USUAL_LENGTH: usize = 8;
        let mut sink = Sink::of_list(list);
        if iterator.kind() == Kind::Generator && list.items().capacity() == 0 {
            list.reserve(self, USUAL_LENGTH)?;
        }
        while let Some(item) = self.next_past(iterator, &mut sink)? {
            list.reserve(self, list.length().clamp(USUAL_LENGTH, 4 * USUAL_LENGTH))?;
            list.push(self, item)?;
        }
        Ok(())
    }
}

//! `collections.deque`

use std::cell::{Cell, RefCell, RefMut};
use std::collections::VecDeque;

use crate::builtins::collections::sequence::{self, count_bulk_work};
use crate::library::native::{Held, ITERATION, NativeClass, State, instantiate};
use crate::runtime::operations::fast;
use crate::runtime::prelude::*;

pub static DEQUE: NativeClass = NativeClass {
    name: "collections.deque",
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    getters: GETTERS,
    ..NativeClass::EMPTY
};
static ITERATOR: NativeClass = NativeClass {
    name: "_collections._deque_iterator",
    methods: &[ITERATION, ITERATOR_METHODS],
    ..NativeClass::EMPTY
};

#[derive(Default)]
struct Deque {
    items: RefCell<VecDeque<Value>>,
    longest: Cell<Option<usize>>,
    /// How often items have been added, removed or moved, which an iterator must notice.
    changes: Cell<u64>,
}

impl State for Deque {}

/// The first few, for a tool that must run no code.
pub fn deque_items(value: Value, most: usize) -> Option<Vec<Value>> {
    Some(Held::<Deque>::of(value)?.items.borrow().iter().copied().take(most).collect())
}

impl Trace for Deque {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { items, longest: _, changes: _ } = self;
        tracer.count(items.borrow().capacity() * size_of::<Value>());
        items.borrow().iter().for_each(|item| item.trace(tracer));
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Left,
    Right,
}

impl Deque {
    fn length(&self) -> usize {
        self.items.borrow().len()
    }

    fn change(&self) -> RefMut<'_, VecDeque<Value>> {
        self.changes.update(|changes| changes + 1);
        self.items.borrow_mut()
    }

    #[inline]
    fn add(&self, vm: &mut Vm, end: End, item: Value) -> Result<()> {
        let mut items = self.change();
        if items.len() == items.capacity() {
            vm.reserve_items::<Value>(2 * items.len())?;
            vm.heap.charge(items.len() * size_of::<Value>());
        }
        if end == End::Left {
            items.push_front(item)
        } else {
            items.push_back(item)
        }
        if self.longest.get().is_some_and(|longest| items.len() > longest) {
            if end == End::Left {
                items.pop_back()
            } else {
                items.pop_front()
            };
        }
        Ok(())
    }

    fn place(&self, vm: &mut Vm, key: Value) -> Result<usize> {
        let Some(index) = vm.optional_index(key)?.and_then(Value::saturated_int) else {
            raise!(vm, TypeError, "sequence index must be integer, not '{}'", vm.type_name(key));
        };
        fast::place(index, self.length())
            .ok_or_else(|| vm.error(ExceptionType::IndexError, "deque index out of range"))
    }
}

fn add_all(vm: &mut Vm, deque: Held<Deque>, end: End, items: Value) -> Result<()> {
    let items = if items == deque.object { vm.collect_list(items)?.value() } else { items };
    vm.for_each(items, |vm, item| deque.add(vm, end, item))
}

fn taken(vm: &mut Vm, item: Option<Value>) -> Result<Value> {
    item.ok_or_else(|| vm.error(ExceptionType::IndexError, "pop from an empty deque"))
}

natives!(
    static CONSTRUCTOR: Natives;

    fn deque(
        vm: &mut Vm,
        class: Gc<Class>,
        _arguments: &[Value],
        _keywords: &[Keyword],
    ) -> Result<Value> {
        instantiate(vm, class, Deque::default())
    }
);

natives!(
    static METHODS: Natives;

    fn __init__(
        vm: &mut Vm,
        this: Held<Deque>,
        iterable: Option<Value>,
        maxlen: OrNone<i64>,
    ) -> Result<()> {
        let Ok(longest) = maxlen.0.map(usize::try_from).transpose() else {
            raise!(vm, ValueError, "maxlen must be non-negative")
        };
        this.longest.set(longest);
        this.change().clear();
        iterable.map_or(Ok(()), |items| add_all(vm, this, End::Right, items))
    }

    fn append(vm: &mut Vm, this: Held<Deque>, item: Value) -> Result<()> {
        this.add(vm, End::Right, item)
    }

    fn appendleft(vm: &mut Vm, this: Held<Deque>, item: Value) -> Result<()> {
        this.add(vm, End::Left, item)
    }

    fn extend(vm: &mut Vm, this: Held<Deque>, iterable: Value) -> Result<()> {
        add_all(vm, this, End::Right, iterable)
    }

    fn extendleft(vm: &mut Vm, this: Held<Deque>, iterable: Value) -> Result<()> {
        add_all(vm, this, End::Left, iterable)
    }

    fn pop(vm: &mut Vm, this: Held<Deque>) -> Result<Value> {
        taken(vm, this.change().pop_back())
    }

    fn popleft(vm: &mut Vm, this: Held<Deque>) -> Result<Value> {
        taken(vm, this.change().pop_front())
    }

    fn clear(_vm: &mut Vm, this: Held<Deque>) -> Result<()> {
        *this.change() = VecDeque::new();
        Ok(())
    }

    fn rotate(vm: &mut Vm, this: Held<Deque>, n: Option<i64>) -> Result<()> {
        let turns = n.unwrap_or(1).checked_rem_euclid(this.length() as i64).unwrap_or(0) as usize;
        count_bulk_work(vm, turns.min(this.length() - turns))
            .map(|()| this.change().rotate_right(turns))
    }

    fn reverse(vm: &mut Vm, this: Held<Deque>) -> Result<()> {
        count_bulk_work(vm, this.length()).map(|()| this.change().make_contiguous().reverse())
    }

    fn __len__(_vm: &mut Vm, this: Held<Deque>) -> Result<usize> {
        Ok(this.length())
    }

    fn __getitem__(vm: &mut Vm, this: Held<Deque>, key: Value) -> Result<Value> {
        this.place(vm, key).map(|place| this.items.borrow()[place])
    }

    fn __setitem__(vm: &mut Vm, this: Held<Deque>, key: Value, item: Value) -> Result<()> {
        this.place(vm, key).map(|place| this.items.borrow_mut()[place] = item)
    }

    fn __delitem__(vm: &mut Vm, this: Held<Deque>, key: Value) -> Result<()> {
        let place = this.place(vm, key)?;
        count_bulk_work(vm, place.min(this.length() - place))
            .map(|()| _ = this.change().remove(place))
    }

    fn __contains__(vm: &mut Vm, this: Held<Deque>, item: Value) -> Result<bool> {
        let changes = this.changes.get();
        let place = sequence::find(
            vm,
            (0..).map_while(|place| this.items.borrow().get(place).copied()),
            item,
        )?;
        if place.is_none() && changes != this.changes.get() {
            return Err(mutated(vm));
        }
        Ok(place.is_some())
    }

    fn __iter__(vm: &mut Vm, this: Held<Deque>) -> Result<Value> {
        ITERATOR.make(vm, Walk::new(this, End::Left))
    }

    fn __reversed__(vm: &mut Vm, this: Held<Deque>) -> Result<Value> {
        ITERATOR.make(vm, Walk::new(this, End::Right))
    }
);

natives!(
    static GETTERS: Natives;

    fn maxlen(_vm: &mut Vm, this: Held<Deque>) -> Result<Option<usize>> {
        Ok(this.longest.get())
    }
);

fn mutated(vm: &mut Vm) -> Raised {
    vm.error(ExceptionType::RuntimeError, "deque mutated during iteration")
}

struct Walk {
    deque: Held<Deque>,
    from: End,
    left: Cell<usize>,
    changes: u64,
}

trace_fields!(Walk: deque; from, left, changes);

impl Walk {
    fn new(deque: Held<Deque>, from: End) -> Self {
        Self { deque, from, left: deque.length().into(), changes: deque.changes.get() }
    }
}

impl State for Walk {
    fn advance(&self, vm: &mut Vm) -> Result<Option<Value>> {
        let left = self.left.take();
        if self.changes != self.deque.changes.get() {
            return Err(mutated(vm));
        }
        let Some(rest) = left.checked_sub(1) else { return Ok(None) };
        self.left.set(rest);
        let items = self.deque.items.borrow();
        Ok(items.get(if self.from == End::Left { items.len() - left } else { rest }).copied())
    }
}

natives!(
    static ITERATOR_METHODS: Natives;

    fn __length_hint__(_vm: &mut Vm, this: Held<Walk>) -> Result<usize> {
        Ok(this.left.get())
    }
);

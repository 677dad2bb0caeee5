//! Products, permutations and combinations. Each counts through lists of places in its pools.

use std::cell::{Cell, RefCell};

use super::iterator;
use crate::library::native::instantiate;
use crate::runtime::prelude::*;

#[derive(Clone, Copy)]
enum Order {
    Product,
    Permutations,
    Combinations,
    WithReplacement,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Fresh,
    Running,
    Over,
}

iterator!(
    /// An item has the first `length` places. Those after them are what a permutation has not used.
    Selections { pools: Gc<Tuple>, places: RefCell<Vec<usize>>; order: Order, length: usize, stage: Cell<Stage> } |vm, this| {
        let stage = this.stage.replace(Stage::Over);
        if stage == Stage::Over || (stage == Stage::Running && this.step().is_none()) {
            return Ok(None);
        }
        this.stage.set(Stage::Running);
        let places = this.places.borrow();
        vm.reserve_items::<Value>(places.len())?;
        Ok(Some(vm.heap.allocate_with(Tuple, this.length, |at| this.pool(at)[places[at]]).value()))
    }
);

impl Selections {
    #[inline]
    fn pool(&self, position: usize) -> &'static [Value] {
        let pool = match self.pools.items() {
            [only] => *only,
            all => *all.get(position).unwrap_or_else(|| &all[position % all.len()]),
        };
        pool.cast::<Tuple>().map_or(&[], |pool| pool.items())
    }

    /// Goes to the next places in order, if there are any.
    fn step(&self) -> Option<()> {
        let (places, length) = (&mut *self.places.borrow_mut(), self.length);
        if let Order::Permutations = self.order {
            places[length..].reverse();
            let pivot = places.windows(2).rposition(|pair| pair[0] < pair[1])?;
            let larger = places.iter().rposition(|&place| place > places[pivot])?;
            places.swap(pivot, larger);
            places[pivot + 1..].reverse();
            return Some(());
        }
        let room = |at| if let Order::Combinations = self.order { length - at } else { 1 };
        let at = (0..length).rfind(|&at| places[at] + room(at) < self.pool(at).len())?;
        places[at] += 1;
        for later in at + 1..length {
            places[later] = match self.order {
                Order::Product => 0,
                Order::Combinations => places[later - 1] + 1,
                _ => places[at],
            };
        }
        Some(())
    }
}

fn start(
    vm: &mut Vm,
    class: Gc<Class>,
    order: Order,
    pools: Gc<Tuple>,
    length: usize,
) -> Result<Value> {
    let mut state =
        Selections { pools, places: RefCell::default(), order, length, stage: Stage::Over.into() };
    let least =
        (0..pools.items().len()).map(|position| state.pool(position).len()).min().unwrap_or(0);
    let are_distinct = matches!(order, Order::Permutations | Order::Combinations);
    if least >= if are_distinct { length } else { length.min(1) } {
        let (count, places) =
            (if let Order::Permutations = order { least } else { length }, state.places.get_mut());
        vm.grow(places, count)?;
        places.extend((0..count).map(|place| if are_distinct { place } else { 0 }));
        state.stage.set(Stage::Fresh);
    }
    instantiate(vm, class, state)
}

fn from_one_pool(
    vm: &mut Vm,
    class: Gc<Class>,
    order: Order,
    iterable: Value,
    length: Option<i64>,
) -> Result<Value> {
    let pool = vm.collect_tuple(iterable)?;
    let Ok(length) = length.map_or(Ok(pool.items().len()), usize::try_from) else {
        raise!(vm, ValueError, "r must be non-negative")
    };
    let pools = vm.tuple(&[pool.value()]);
    start(vm, class, order, pools, length)
}

natives!(
    pub static CONSTRUCTORS: Natives;

    fn product(
        vm: &mut Vm,
        class: Gc<Class>,
        iterables: &[Value],
        repeat: Named<i64>,
    ) -> Result<Value> {
        let Ok(repeat) = usize::try_from(repeat.0.unwrap_or(1)) else {
            raise!(vm, ValueError, "repeat argument cannot be negative")
        };
        let pools = vm.empty_list();
        for &iterable in iterables.iter().filter(|_| repeat != 0) {
            vm.tick()
                .and_then(|()| vm.collect_tuple(iterable))
                .and_then(|pool| pools.push(vm, pool.value()))?;
        }
        let pools = vm.collect_tuple(pools.value())?;
        start(vm, class, Order::Product, pools, iterables.len().saturating_mul(repeat))
    }

    fn permutations(
        vm: &mut Vm,
        class: Gc<Class>,
        iterable: Value,
        r: OrNone<i64>,
    ) -> Result<Value> {
        from_one_pool(vm, class, Order::Permutations, iterable, r.0)
    }

    fn combinations(vm: &mut Vm, class: Gc<Class>, iterable: Value, r: i64) -> Result<Value> {
        from_one_pool(vm, class, Order::Combinations, iterable, Some(r))
    }

    fn combinations_with_replacement(
        vm: &mut Vm,
        class: Gc<Class>,
        iterable: Value,
        r: i64,
    ) -> Result<Value> {
        from_one_pool(vm, class, Order::WithReplacement, iterable, Some(r))
    }
);

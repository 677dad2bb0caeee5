//! The busiest functions of `heapq`. They compare what CPython's do, in the same order.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

/// Whether the item at one place is less than that at another.
#[inline]
fn precedes(vm: &mut Vm, heap: Gc<List>, first: usize, second: usize) -> Result<bool> {
    let length = vm.work(1).map(|()| heap.length())?;
    let is_less = vm.holds(Comparison::Less, heap.get(first).into(), heap.get(second).into())?;
    if heap.length() != length {
        raise!(vm, RuntimeError, "list changed size during iteration");
    }
    Ok(is_less)
}

fn move_up(vm: &mut Vm, heap: Gc<List>, top: usize, mut place: usize) -> Result<()> {
    while place > top && precedes(vm, heap, place, (place - 1) / 2)? {
        heap.items_mut().swap(place, (place - 1) / 2);
        place = (place - 1) / 2;
    }
    Ok(())
}

/// Goes all the way down and then back, which takes fewer comparisons than stopping early.
fn move_down(vm: &mut Vm, heap: Gc<List>, top: usize) -> Result<()> {
    let mut place = top;
    while 2 * place + 1 < heap.length() {
        let left = 2 * place + 1;
        let child =
            left + usize::from(left + 1 < heap.length() && !precedes(vm, heap, left, left + 1)?);
        heap.items_mut().swap(place, child);
        place = child;
    }
    move_up(vm, heap, top, place)
}

fn empty(vm: &mut Vm) -> Raised {
    vm.error(ExceptionType::IndexError, "index out of range")
}

natives!(
    static FUNCTIONS: Natives;

    fn heappush(vm: &mut Vm, heap: Gc<List>, item: Value) -> Result<()> {
        heap.push(vm, item).and_then(|()| move_up(vm, heap, 0, heap.length() - 1))
    }

    fn heappop(vm: &mut Vm, heap: Gc<List>) -> Result<Value> {
        let last = heap.items_mut().pop().ok_or_else(|| empty(vm))?;
        if heap.length() == 0 { Ok(last) } else { heapreplace(vm, heap, last) }
    }

    fn heapreplace(vm: &mut Vm, heap: Gc<List>, item: Value) -> Result<Value> {
        let least = heap.items_mut().first_mut().map(|first| std::mem::replace(first, item));
        let least = least.ok_or_else(|| empty(vm))?;
        move_down(vm, heap, 0).map(|()| least)
    }

    fn heappushpop(vm: &mut Vm, heap: Gc<List>, item: Value) -> Result<Value> {
        match heap.get(0) {
            Some(least) if vm.holds(Comparison::Less, least, item)? => heapreplace(vm, heap, item),
            _ => Ok(item),
        }
    }

    fn heapify(vm: &mut Vm, heap: Gc<List>) -> Result<()> {
        (0..heap.length() / 2).rev().try_for_each(|top| move_down(vm, heap, top))
    }
);

//! Stops short of the browser's own stack, which a module cannot measure.
//!
//! An interpreter's loop takes little of the module's stack and much of the browser's, so checking
//! the first is not enough. V8 has room for about 500 loops inside one another.

use std::cell::Cell;

use crate::runtime::{Result, Value, Vm};

const MOST_LOOPS: usize = 350;

thread_local! {
    static LOOPS: Cell<usize> = const { Cell::new(0) };
}

/// Runs one more loop, which starts by raising `RecursionError` if it is one too many.
pub fn nested(
    vm: &mut Vm,
    start: Result<()>,
    run: fn(&mut Vm, Result<()>) -> Result<Value>,
) -> Result<Value> {
    let loops = LOOPS.replace(LOOPS.get() + 1);
    let start = start.and_then(|()| if loops < MOST_LOOPS { Ok(()) } else { Err(vm.too_deep()) });
    let result = run(vm, start);
    LOOPS.set(loops);
    result
}

//! `breakpoint`, which is also what `BREAK_POINT` is translated to.

use crate::runtime::objects::{Builtin, BuiltinBody};
use crate::runtime::prelude::*;

natives!(
    pub static BREAKPOINT: Natives;

    /// The debugger watches for calls of this, so it has nothing to do itself.
    fn breakpoint(_vm: &mut Vm) -> Result<()> {
        Ok(())
    }
);

pub fn is_breakpoint(callee: Value) -> bool {
    matches!(callee.cast::<Builtin>().map(|builtin| builtin.body),
        Some(BuiltinBody::Declared(native)) if std::ptr::eq(native, &BREAKPOINT[0]))
}

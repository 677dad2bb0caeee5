//! `breakpoint`, which is also what `BREAK_POINT` is translated to.

use crate::runtime::objects::Builtin;
use crate::runtime::prelude::*;

natives!(
    pub static BREAKPOINT: Natives;

    /// The debugger watches for calls of this, so it has nothing to do itself.
    fn breakpoint(_vm: &mut Vm) -> Result<()> {
        Ok(())
    }
);

pub fn is_breakpoint(callee: Value) -> bool {
    callee.cast::<Builtin>().is_some_and(|builtin| builtin.name.as_str() == BREAKPOINT[0].name())
}

//! Builtins that reach outside the program: printing, input, files and leaving.

use crate::runtime::Channel;
use crate::runtime::prelude::*;

/// `PRINT_EXPR`
pub fn display(vm: &mut Vm, value: Value) -> Result<()> {
    if !value.is_none() {
        let text = vm.repr(value)?;
        Channel::Output.write(vm, format!("{text}\n").as_bytes())?;
    }
    Ok(())
}

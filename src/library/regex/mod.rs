//! Regular expressions. Python's own `re` parses and compiles them, and this matches them.
//!
//! No crate would do: `regex` has no backreferences, and those that backtrack cannot be charged for
//! their steps or stopped midway. `python/_sre.py` adds the methods that are seldom called.

mod found;
mod matcher;
mod pattern;
mod program;
mod set;
mod starts;

use self::set::{Fold, upper};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, CASE);
    module.define_functions(vm, pattern::COMPILE);
    pattern::PATTERN.define_in(vm, module)?;
    found::MATCH.define_in(vm, module).map(drop)
}

natives!(
    static CASE: Natives;

    fn ascii_iscased(_vm: &mut Vm, code: i64) -> Result<bool> {
        Ok(u8::try_from(code).is_ok_and(|byte| byte.is_ascii_alphabetic()))
    }

    fn unicode_iscased(_vm: &mut Vm, code: i64) -> Result<bool> {
        Ok([Fold::Unicode.lower(code as u32), upper(code as u32)] != [code as u32; 2])
    }

    fn ascii_tolower(_vm: &mut Vm, code: i64) -> Result<i64> {
        Ok(Fold::Ascii.lower(code as u32).into())
    }

    fn unicode_tolower(_vm: &mut Vm, code: i64) -> Result<i64> {
        Ok(Fold::Unicode.lower(code as u32).into())
    }
);

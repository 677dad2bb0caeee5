//! `_json`, the fast scanner and encoder that the `json` package looks for.

mod encode;
mod scan;

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, encode::FUNCTIONS);
    module.define_functions(vm, scan::FUNCTIONS);
    encode::ENCODER.define_in(vm, module)?;
    scan::SCANNER.define_in(vm, module).map(drop)
}

//! The Mamba report's rules, for code that we did not translate.
//!
//! They live in the instructions rather than in the objects, so a casm program neither sees nor
//! pays for any of them, even when it shares objects with such code.

mod attribute;
mod class;
mod exception;
mod function;
mod sequence;
mod special;

use mambavm_spec::mamba::Fresh;

pub use attribute::{assign_attribute, get_attribute};
pub use exception::{exception_registers, handles, raise};
pub use function::{REPORT_METHOD, ReportMethod, prepare_call};
pub use sequence::get_sequence;

use crate::runtime::execution::Code;
use crate::runtime::prelude::*;

#[derive(Default)]
pub struct State {
    /// The code of a function that has been given none.
    missing_code: Option<Gc<Code>>,
    /// The exception that G60 and G61 were last set from.
    caught: Option<Exception>,
}

trace_fields!(State: caught);

/// NEW without a pickle. Translated code makes lists, dictionaries and namespaces this way too.
pub fn new(vm: &mut Vm, fresh: Fresh) -> Result<Value> {
    Ok(match fresh {
        Fresh::List => vm.list(Vec::new()).value(),
        Fresh::Dictionary => vm.dict().value(),
        Fresh::Namespace => vm.instance(vm.namespace_class(), []).value(),
        Fresh::Function => function::new(vm)?.value(),
        Fresh::Class => class::new(vm).value(),
    })
}

/// The builtin of this name in a table, bound to its first argument.
fn bound(vm: &mut Vm, natives: Natives, name: &str, receiver: Value) -> Option<Value> {
    let function = vm.builtin(natives.iter().find(|native| native.name() == name)?, None);
    Some(vm.method(function.value(), receiver))
}

//! The Mamba report's rules, for code that we did not translate.
//!
//! They live in that code's instructions and in the classes that it makes, so a casm program pays
//! for none of them, and its own objects behave as they always do.

mod arithmetic;
mod attribute;
mod call;
mod class;
mod exception;
mod function;
mod method;
mod root;
mod sequence;
mod special;

use mambavm_spec::mamba::Fresh;

pub use arithmetic::operate;
pub use attribute::{assign_attribute, get_attribute};
pub use call::{prepare_call, prepare_full_call};
pub use exception::{exception_registers, handles, raise};
pub use method::{FOREIGN_METHOD, ForeignMethod};
pub use sequence::get_sequence;

use crate::runtime::execution::Code;
use crate::runtime::prelude::*;

#[derive(Default)]
pub struct State {
    /// The code of a function that has been given none.
    missing_code: Option<Gc<Code>>,
    /// The exception that G60 and G61 were last set from.
    caught: Option<Exception>,
    /// The last base of every class that NEW makes.
    root: Option<Gc<Class>>,
    /// The `__builtins__` of a module that has been given none.
    builtins: Option<Value>,
}

trace_fields!(State: missing_code, caught, root, builtins);

/// NEW without a pickle. Translated code makes lists, dictionaries and namespaces this way too.
pub fn new(vm: &mut Vm, fresh: Fresh) -> Result<Value> {
    Ok(match fresh {
        Fresh::List => vm.empty_list().value(),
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

//! What builtins such as `globals`, `locals` and `super` see of the code that called them.

use super::{Code, Frame};
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Dict, Instance, Super, VariableCell};
use crate::runtime::{Result, Value, Vm, raise};

impl Vm {
    /// The code that called the running builtin.
    pub fn calling_code(&mut self) -> Gc<Code> {
        self.calls.frame().code()
    }

    /// Python's `locals()`.
    pub fn calling_locals(&mut self) -> Result<Value> {
        let frame = *self.calls.frame();
        let (code, slots) = (frame.code().object(), frame.slots());
        let namespace =
            code.layout.exposed.as_ref().and_then(|it| slots[it.class_namespace?].bound());
        if let Some(mapping) = namespace {
            return Ok(mapping);
        } else if code.outline.name == mambavm_spec::casm::Program::MODULE {
            return Ok(code.module.globals.value());
        }
        let Some(exposed) = &code.layout.exposed else {
            raise!(
                self,
                RuntimeError,
                "a function's variables can only be listed by naming locals, vars, dir, eval or exec in it"
            );
        };
        let locals: Gc<Dict> = self.dict();
        let cell_names = code.outline.cell_variables.iter().chain(&code.outline.free_variables);
        let cells = slots[code.parameter_names.len()..].iter().map(|&cell| contents(cell));
        let variables = exposed.variables.iter().map(|(name, slot)| (name, slots[*slot].bound()));
        // A `match` statement has variables of its own.
        let variables = variables.filter(|(name, _)| !name.starts_with('.') || *name == ".0");
        for (name, value) in variables.chain(cell_names.zip(cells)) {
            let name = self.intern(name);
            match value {
                Some(value) => locals.set_name(self, name, value),
                None => drop(locals.remove_name(self, name)),
            }
        }
        Ok(locals.value())
    }

    /// The class and the receiver that `super()` stands for.
    pub fn implicit_super_arguments(&mut self) -> Result<(Value, Value)> {
        let frame = *self.calls.frame();
        let (code, slots) = (frame.code(), frame.slots());
        if code.outline.parameters.positional == 0 {
            raise!(self, RuntimeError, "super(): no arguments");
        }
        let Some(class) = code.outline.class_cell_slot().and_then(|slot| contents(slots[slot]))
        else {
            raise!(self, RuntimeError, "super(): __class__ cell not found");
        };
        let receiver = match code.cell_parameters.iter().position(|&parameter| parameter == Some(0))
        {
            Some(cell) => contents(slots[code.parameter_names.len() + cell]),
            None => slots[0].bound(),
        };
        match receiver {
            Some(receiver) => Ok((class, receiver)),
            None => raise!(self, RuntimeError, "super(): arg[0] deleted"),
        }
    }
}

impl Frame {
    /// For the fast paths: `super()`, in a method of an instance that is in no cell.
    #[inline(always)]
    pub fn plain_super(&self) -> Option<Super> {
        let slot = self.code?.entry.class_cell?;
        let class = contents(*self.slots().get(slot as usize)?)?.cast()?;
        let receiver = self.slots().first()?.cast::<Instance>()?;
        let receiver_class = receiver.class();
        receiver_class.derives_from(class).then(|| Super {
            class,
            receiver: receiver.value(),
            receiver_class,
        })
    }
}

#[inline(always)]
fn contents(cell: Value) -> Option<Value> {
    cell.cast::<VariableCell>()?.get().bound()
}

//! Things that can be called, and the cells of closures.

use std::cell::Cell;

use super::{Class, Dict, Name, Str};
use crate::runtime::declare::{Native, SpecialMethod};
use crate::runtime::execution::Code;
use crate::runtime::heap::{Gc, Heap, trace_fields};
use crate::runtime::{Above, Kind, Openings, Result, Value, Vm, raise};

/// Its tail has one cell for each free variable of its code.
pub struct Function {
    code: Cell<Gc<Code>>,
    /// Most closures need none of these, and stay small.
    details: Cell<Option<Gc<FunctionDetails>>>,
}

/// Each `Value` is None where it is missing.
pub struct FunctionDetails {
    /// A tuple or a list.
    pub defaults: Cell<Value>,
    /// A dict.
    pub keyword_defaults: Cell<Value>,
    /// A dict.
    pub annotations: Cell<Value>,
    /// What L0 holds, if the code follows the Mamba report's rules.
    pub globals: Cell<Value>,
    /// What the program has set on the function.
    pub attributes: Cell<Option<Gc<Dict>>>,
    /// What the program has replaced `__name__`, `__doc__` and the like with. Generators share this
    /// dict, so it is copied rather than changed.
    pub labels: Cell<Option<Gc<Dict>>>,
    /// Until a library function is loaded: the code that made it, and the place of its own.
    part: Cell<Option<(Gc<Code>, usize)>>,
}

trace_fields!(Function: code, details);
trace_fields!(FunctionDetails: defaults, keyword_defaults, annotations, globals, attributes, labels, part);

impl Function {
    /// It may be the placeholder, which no fast path enters: see `loaded_code`.
    #[inline(always)]
    pub fn code(&self) -> Gc<Code> {
        self.code.get()
    }

    /// The details, only for reading.
    #[inline]
    pub fn existing_details(&self) -> Option<Gc<FunctionDetails>> {
        self.details.get()
    }
}

impl Gc<Function> {
    /// The details, for changing.
    pub fn details(self, heap: &mut Heap) -> Gc<FunctionDetails> {
        let none = || Cell::new(Value::NONE);
        let details = self.details.get().unwrap_or_else(|| {
            heap.allocate(FunctionDetails {
                defaults: none(),
                keyword_defaults: none(),
                annotations: none(),
                globals: none(),
                attributes: Cell::new(None),
                labels: Cell::new(None),
                part: Cell::new(None),
            })
        });
        self.before_write();
        details.before_write();
        self.object().details.set(Some(details));
        details
    }
}

impl Vm {
    /// A copy of some labels, with one more.
    pub fn relabel(
        &mut self,
        labels: Option<Gc<Dict>>,
        label: &str,
        value: Value,
    ) -> Result<Gc<Dict>> {
        let copy = labels.unwrap_or_else(|| self.dict()).copy(self)?;
        copy.define(self, label, value);
        Ok(copy)
    }

    /// What the program has set a label such as `__name__` to, or else what the code says.
    pub fn label(
        &mut self,
        labels: Option<Gc<Dict>>,
        label: &str,
        original: Option<&str>,
    ) -> Value {
        let replaced = labels.and_then(|labels| labels.get_name(self.intern(label)));
        replaced.unwrap_or_else(|| original.map(|text| self.string(text)).into())
    }
}

impl Gc<Function> {
    /// Most of a module's functions are never called, so the library loads each when it is needed.
    /// This runs no guest code, and does not collect.
    #[inline]
    pub fn loaded_code(self, vm: &mut Vm) -> Result<Gc<Code>> {
        if Some(self.code()) == vm.placeholder { self.load(vm) } else { Ok(self.code()) }
    }

    #[cold]
    fn load(self, vm: &mut Vm) -> Result<Gc<Code>> {
        let part = &self.details(&mut vm.heap).object().part;
        let (around, place) = part.get().expect("only such a function has the placeholder");
        let code = Above::load_part(vm, around, place)?;
        self.set_code(code).expect("it was made with its cells");
        part.set(None);
        Ok(code)
    }

    #[inline]
    pub fn labels(self) -> Option<Gc<Dict>> {
        self.existing_details()?.labels.get()
    }

    pub fn qualified_name(self, vm: &mut Vm) -> Gc<Str> {
        let name =
            vm.label(self.labels(), "__qualname__", Some(&self.code().outline.qualified_name));
        name.cast().unwrap_or(vm.names.empty)
    }

    /// Fails if the code has another number of free variables, since calls rely on that.
    pub fn set_code(self, code: Gc<Code>) -> Option<()> {
        self.before_write();
        (code.outline.free_variables.len() == self.tail().len()).then(|| self.code.set(code))
    }
}

/// A variable that a closure shares. It is unbound when it is empty.
pub struct VariableCell(Cell<Value>);

impl Gc<VariableCell> {
    #[inline(always)]
    pub fn get(self) -> Value {
        self.0.get()
    }

    #[inline]
    pub fn set(self, value: Value) {
        self.before_write();
        self.0.set(value);
    }

    /// `set`, for the fast paths.
    #[inline(always)]
    pub fn try_set(self, value: Value) -> Option<()> {
        self.without_barrier().map(|cell| cell.0.set(value))
    }
}

trace_fields!(VariableCell: 0);

/// Anything callable, with its first argument.
pub struct Method {
    pub function: Value,
    pub receiver: Value,
}

trace_fields!(Method: function, receiver);

/// A function or method that is written in Rust.
pub struct Builtin {
    pub name: Name,
    pub body: BuiltinBody,
    /// The class, if this is a method: then it binds to an instance, as a function does.
    pub owner: Option<Gc<Class>>,
}

#[derive(Clone, Copy)]
pub enum BuiltinBody {
    Declared(&'static Native),
    /// Such as `list.__len__`, which stands for a slot of the type.
    Special(Kind, SpecialMethod),
}

trace_fields!(Builtin: name, owner; body);

impl Vm {
    /// A function with the given cells, and fresh ones for any free variables after them.
    #[inline(always)]
    pub fn function(&mut self, code: Gc<Code>, cells: &[Value]) -> Gc<Function> {
        let count = code.outline.free_variables.len();
        if cells.len() < count {
            return self.function_with_fresh_cells(code, cells);
        }
        let function = Function { code: Cell::new(code), details: Cell::new(None) };
        self.heap.allocate_copy(function, &cells[..count])
    }

    /// Only the library makes a function from an int, which is the place of its code.
    #[cold]
    pub(in crate::runtime) fn function_to_load_later(
        &mut self,
        place: Value,
        cells: &[Value],
    ) -> Result<Gc<Function>> {
        let around = self.calling_code();
        let Some(place) = place.as_small_int().filter(|_| around.file.is_library()) else {
            raise!(
                self,
                TypeError,
                "a function is made from code, not from {}",
                self.type_name(place)
            );
        };
        let placeholder = self.placeholder.map_or_else(|| Above::placeholder(self), Ok)?;
        self.placeholder = Some(placeholder);
        let function = Function { code: Cell::new(placeholder), details: Cell::new(None) };
        let function = self.heap.allocate_with(function, cells.len(), |index| cells[index]);
        function.details(&mut self.heap).part.set(Some((around, place as usize)));
        Ok(function)
    }

    #[cold]
    fn function_with_fresh_cells(&mut self, code: Gc<Code>, cells: &[Value]) -> Gc<Function> {
        let mut cells = cells.to_vec();
        cells.resize_with(code.outline.free_variables.len(), || self.cell(Value::UNBOUND).value());
        self.function(code, &cells)
    }

    #[inline]
    pub fn cell(&mut self, contents: Value) -> Gc<VariableCell> {
        self.heap.allocate(VariableCell(Cell::new(contents)))
    }

    #[inline]
    pub fn method(&mut self, function: Value, receiver: Value) -> Value {
        self.heap.allocate(Method { function, receiver }).value()
    }

    pub fn builtin(&mut self, native: &'static Native, owner: Option<Gc<Class>>) -> Gc<Builtin> {
        let name = self.intern(native.name());
        self.heap.allocate(Builtin { name, body: BuiltinBody::Declared(native), owner })
    }
}

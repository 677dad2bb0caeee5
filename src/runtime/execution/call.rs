//! Calling any value.

use super::frame::copy_few;
use super::{Ending, Frame, Generator, last_defaults};
use crate::runtime::declare::Keyword;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Builtin, BuiltinBody, Class, Function, Method};
use crate::runtime::{Above, Openings, Result, Value, Vm, raise};

/// How far a call got. An engine runs an entered frame in its own loop, so guest calls do not nest
/// on the native stack.
pub enum Started {
    Returned(Value),
    Entered,
}

impl Vm {
    pub fn call(&mut self, callee: Value, arguments: &[Value]) -> Result<Value> {
        self.check_native_stack()?;
        let started = match self.enter_plainly(callee, None, arguments) {
            Some(_) => Started::Entered,
            None => self.start_call(callee, None, arguments, &[])?,
        };
        self.finish_call(started)
    }

    /// Calls to the end. A `receiver` goes before the other arguments.
    #[inline]
    pub fn call_with(
        &mut self,
        callee: Value,
        receiver: Option<Value>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        self.check_native_stack()?;
        let started = self.start_call(callee, receiver, arguments, keywords)?;
        self.finish_call(started)
    }

    #[inline]
    pub fn finish_call(&mut self, started: Started) -> Result<Value> {
        match started {
            Started::Returned(value) => Ok(value),
            Started::Entered => {
                self.calls.frame().ending |= Ending::TO_RUST;
                Above::run_frame(self, Ok(()))
            }
        }
    }

    /// Calls a method by its name.
    pub fn call_method(&mut self, object: Value, name: &str, arguments: &[Value]) -> Result<Value> {
        let name = self.intern(name);
        let method = self.get_attribute(object, name)?;
        self.call(method, arguments)
    }

    #[inline(always)]
    pub fn start_call(
        &mut self,
        callee: Value,
        receiver: Option<Value>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        if let Some(function) = callee.cast::<Function>() {
            return self.enter(function, receiver, arguments, keywords);
        }
        if let (Some(builtin), None) = (callee.cast::<Builtin>(), receiver) {
            return self.call_builtin(builtin, arguments, keywords).map(Started::Returned);
        }
        if let (Some(native), None) =
            (callee.cast::<Class>().and_then(|it| it.constructor.get()), receiver)
        {
            return (native.call)(self, arguments, keywords).map(Started::Returned);
        }
        self.start_other_call(callee, receiver, arguments, keywords)
    }

    #[inline(never)]
    fn start_other_call(
        &mut self,
        callee: Value,
        receiver: Option<Value>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        if let (Some(class), None) = (callee.cast::<Class>(), receiver)
            && class
                .metaclass
                .is_none_or(|metaclass| self.overridden(metaclass, self.names.call).is_none())
        {
            return self.start_instantiation(class, arguments, keywords);
        }
        self.start_indirect_call(callee, receiver, arguments, keywords)
    }

    #[inline(always)]
    fn start_indirect_call(
        &mut self,
        callee: Value,
        receiver: Option<Value>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        let bound = match callee.cast::<Method>() {
            Some(method) => Some((method.function, method.receiver)),
            None => self
                .method_of_instance(callee, self.names.call)
                .filter(|it| it.binds())
                .map(|it| (it, callee)),
        };
        if let Some((function, first)) = receiver.map(|receiver| (callee, receiver)).or(bound) {
            return match function.cast() {
                Some(function) => self.enter(function, Some(first), arguments, keywords),
                None => self
                    .call_with_prefix(function, first, arguments, keywords)
                    .map(Started::Returned),
            };
        }
        let Some(method) = self.lookup(self.class_of(callee), self.names.call) else {
            raise!(self, TypeError, "'{}' object is not callable", self.type_name(callee));
        };
        let (method, receiver) = self.prepare_method(method, callee)?;
        self.nested(|vm| vm.start_call(method, receiver, arguments, keywords))
    }

    /// Puts the arguments side by side, where the collector sees them.
    pub(in crate::runtime) fn call_with_prefix(
        &mut self,
        callee: Value,
        first: Value,
        rest: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        const ON_STACK: usize = 6;
        let mut few = [first; ON_STACK];
        let arguments = if rest.len() < ON_STACK {
            copy_few(&mut few[1..], rest);
            &few[..=rest.len()]
        } else {
            self.checked_tuple(&[&[first], rest].concat())?.items()
        };
        match callee.cast::<Builtin>() {
            Some(builtin) => self.call_builtin(builtin, arguments, keywords),
            None => self.nested(|vm| vm.call_with(callee, None, arguments, keywords)),
        }
    }

    #[inline(always)]
    pub fn call_builtin(
        &mut self,
        builtin: Gc<Builtin>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        match builtin.body {
            BuiltinBody::Declared(native) => (native.call)(self, arguments, keywords),
            BuiltinBody::Special(kind, method) => {
                method.call(self, kind, builtin.name.as_str(), arguments, keywords)
            }
        }
    }

    /// Enters a function of the current engine that needs only these arguments and defaults, if there is room.
    #[inline(always)]
    pub(in crate::runtime) fn enter_method(
        &mut self,
        method: Value,
        receiver: Value,
        arguments: &[Value],
    ) -> Option<&mut Frame> {
        self.enter_plainly(method, Some(receiver), arguments)
    }

    #[inline(always)]
    fn enter_plainly(
        &mut self,
        callee: Value,
        receiver: Option<Value>,
        arguments: &[Value],
    ) -> Option<&mut Frame> {
        let (function, engine) = (callee.cast::<Function>()?, self.calls.frame().code?.engine);
        let (code, first) = (function.code(), usize::from(receiver.is_some()));
        let given = first + arguments.len();
        let defaults = last_defaults(
            function,
            (code.entry.fast_counts[engine as usize] as usize).checked_sub(given)?,
        )?;
        let slots = self.calls.spare(code.entry.slots)?;
        copy_few(slots, receiver.as_slice());
        copy_few(&mut slots[first..], arguments);
        if !defaults.is_empty() {
            copy_few(&mut slots[given..], defaults);
        }
        if code.entry.has_prologue {
            run_prologue(function, slots);
        }
        self.calls.push(code, slots)
    }

    /// Builds the frame that `Outline` describes, and enters it or keeps it in a generator.
    #[inline(never)]
    fn enter(
        &mut self,
        function: Gc<Function>,
        receiver: Option<Value>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        let code = function.loaded_code(self)?;
        let Some(slots) = self.calls.spare(code.entry.slots) else {
            return Err(self.out_of_memory());
        };
        self.bind_arguments(function, slots, receiver, arguments, keywords)?;
        if code.entry.has_prologue || !code.entry.is_simple {
            self.fill_other_slots(function, slots);
            if code.outline.is_generator {
                return Ok(Started::Returned(Generator::start(self, function, slots)));
            }
        }
        match self.calls.push(code, slots) {
            Some(_) => Ok(Started::Entered),
            None => Err(self.too_deep()),
        }
    }

    /// Fills what follows the parameters in a new frame.
    #[inline(always)]
    fn fill_other_slots(&mut self, function: Gc<Function>, slots: &mut [Value]) {
        let code = function.code();
        for (slot, parameter) in (code.parameter_names.len()..).zip(&code.cell_parameters) {
            slots[slot] = self.cell(parameter.map_or(Value::UNBOUND, |index| slots[index])).value();
        }
        run_prologue(function, slots);
        if let Some(first) = code.layout.namespaces {
            slots[first..first + 2].copy_from_slice(&Above::namespaces_for(self, function));
        }
    }

    pub fn is_callable(&mut self, value: Value) -> bool {
        use crate::runtime::Kind::{Builtin, Class, Function, Method};
        matches!(value.kind(), Function | Builtin | Method | Class)
            || self.lookup(self.class_of(value), self.names.call).is_some()
    }
}

/// Gives a new frame its free cells, and clears the slots that its code could read too early.
#[inline(always)]
fn run_prologue(function: Gc<Function>, slots: &mut [Value]) {
    let entry = &function.code().object().entry;
    copy_few(&mut slots[entry.free_cells.start as usize..], function.tail());
    for slot in entry.cleared.clone() {
        slots[slot as usize] = entry.filler;
        crate::runtime::heap::keep_as_written();
    }
}

//! Operators that a program's class defines, entered as plain calls are.
//!
//! The method's frame runs in the engine's own loop. Its `Ending` says what its return must check,
//! and if the method declines, the operation goes on from there.

use mambavm_spec::operator::{Arithmetic, Comparison};

use crate::runtime::declare::Native;
use crate::runtime::execution::{Ending, Frame, Started};
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Builtin, BuiltinBody, Class, Instance, Name};
use crate::runtime::{Result, Value, Vm};

impl Vm {
    #[inline(always)]
    pub fn start_operator(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        [left, right]: [Value; 2],
    ) -> Result<Started> {
        if let Some(class) = self.class_asked_first(left, right)
            && self.enter_operator(class, operator, in_place, [left, right]).is_some()
        {
            return Ok(Started::Entered);
        }
        self.operate_in_full(operator, in_place, left, right).map(Started::Returned)
    }

    #[inline(never)]
    fn enter_operator(
        &mut self,
        class: Gc<Class>,
        operator: Arithmetic,
        in_place: bool,
        [left, right]: [Value; 2],
    ) -> Option<()> {
        let [plain, _, augmented] = self.names.arithmetic[operator as usize];
        let name =
            if in_place && self.lookup(class, augmented).is_some() { augmented } else { plain };
        let frame = self.enter_special(class, name, left, &[right])?;
        (frame.ending, frame.owner) = (Ending::OPERATES, name.value());
        Some(())
    }

    /// Goes on after the method called `asked` has given NotImplemented.
    #[cold]
    pub fn resume_operator(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        [left, right]: [Value; 2],
        asked: Value,
    ) -> Result<Value> {
        let was_plain = asked == self.names.arithmetic[operator as usize][0].value();
        self.operate_after_declining(operator, in_place, was_plain, left, right)
    }

    /// With `wants_bool`, the result is the truth of the comparison.
    #[inline(always)]
    pub fn start_comparison(
        &mut self,
        comparison: Comparison,
        wants_bool: bool,
        [left, right]: [Value; 2],
    ) -> Result<Started> {
        let name = self.names.comparisons[comparison as usize];
        if let Some(class) = self.class_asked_first(left, right)
            && let Some(frame) = self.enter_special(class, name, left, &[right])
        {
            frame.ending = Ending::COMPARES;
            return Ok(Started::Entered);
        }
        Ok(Started::Returned(match wants_bool {
            true => Value::bool(self.holds(comparison, left, right)?),
            false => self.compare(comparison, left, right)?,
        }))
    }

    /// Goes on after the left operand has given something other than a bool.
    #[cold]
    pub fn resume_comparison(
        &mut self,
        comparison: Comparison,
        wants_bool: bool,
        [left, right]: [Value; 2],
        answer: Value,
    ) -> Result<Value> {
        let answer = match answer.implemented() {
            Some(answer) => answer,
            None => match self.ask_comparison(right, comparison.reflected(), left)? {
                Some(answer) => answer,
                None => self.compare_by_default(comparison, left, right)?,
            },
        };
        if wants_bool { self.truth(answer).map(Value::bool) } else { Ok(answer) }
    }

    #[inline(always)]
    pub fn start_item(&mut self, container: Value, key: Value) -> Result<Started> {
        if let Some(method) = self.method_of_instance(container, self.names.get_item) {
            if self.enter_method(method, container, &[key]).is_some() {
                return Ok(Started::Entered);
            } else if let Some(native) = native_method(method) {
                return (native.call)(self, &[container, key], &[]).map(Started::Returned);
            }
        }
        self.get_item(container, key).map(Started::Returned)
    }

    /// Tells whether it has entered a method.
    #[inline(always)]
    pub fn start_set_item(&mut self, container: Value, key: Value, value: Value) -> Result<bool> {
        if let Some(method) = self.method_of_instance(container, self.names.set_item) {
            if let Some(frame) = self.enter_method(method, container, &[key, value]) {
                frame.ending = Ending::DISCARDS;
                return Ok(true);
            } else if let Some(native) = native_method(method) {
                return (native.call)(self, &[container, key, value], &[]).map(|_| false);
            }
        }
        self.set_item(container, key, value).map(|()| false)
    }

    #[inline(always)]
    pub(in crate::runtime) fn method_of_instance(
        &mut self,
        object: Value,
        name: Name,
    ) -> Option<Value> {
        self.lookup(object.cast::<Instance>()?.class(), name)
    }

    /// The class of an instance on the left, unless a subclass on the right could go first.
    #[inline(always)]
    fn class_asked_first(&self, left: Value, right: Value) -> Option<Gc<Class>> {
        let (class, other) = (left.cast::<Instance>()?.class(), self.class_of(right));
        (class == other || !other.derives_from(class)).then_some(class)
    }

    #[inline(always)]
    fn enter_special(
        &mut self,
        class: Gc<Class>,
        name: Name,
        object: Value,
        arguments: &[Value],
    ) -> Option<&mut Frame> {
        let method = self.lookup(class, name)?;
        self.enter_method(method, object, arguments)
    }
}

/// A method of a class that is written in Rust, such as `array` or `deque`.
#[inline(always)]
pub(super) fn native_method(method: Value) -> Option<&'static Native> {
    match *method.cast::<Builtin>()? {
        Builtin { body: BuiltinBody::Declared(native), owner: Some(_), .. } => Some(native),
        _ => None,
    }
}

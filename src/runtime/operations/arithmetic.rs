//! Binary and unary operators.

use mambavm_spec::operator::Arithmetic;

use super::fast;
use crate::runtime::declare::{Unary, operand};
use crate::runtime::heap::kind_of;
use crate::runtime::objects::Str;
use crate::runtime::{Above, Openings};
use crate::runtime::{Kind, Raised, Result, Value, Vm, raise};

/// Which of an operator's three methods is meant.
#[derive(Clone, Copy)]
enum Form {
    Plain,
    Reflected,
    InPlace,
}

impl Vm {
    #[inline]
    pub fn arithmetic(&mut self, operator: Arithmetic, left: Value, right: Value) -> Result<Value> {
        self.operate(operator, false, left, right)
    }

    /// `left + right`, or `left += right`, and so on.
    #[inline]
    pub fn operate(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        match fast::arithmetic(operator, left, right) {
            Some(result) => Ok(result),
            None => self.operate_in_full(operator, in_place, left, right),
        }
    }

    /// `operate`, for a caller that has tried the fast cases.
    #[inline(always)]
    pub fn operate_in_full(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if operator == Arithmetic::Add
            && let (Some(left), Some(right)) = (left.cast::<Str>(), right.cast::<Str>())
        {
            return Ok(self.concatenate(left, right)?.value());
        }
        match kind_of(left) {
            Some(Kind::List | Kind::Tuple | Kind::Str | Kind::Set | Kind::FrozenSet) => {
                self.operate_on_container(operator, in_place, left, right)
            }
            _ => self.operate_on_numbers(operator, in_place, left, right),
        }
    }

    /// With a built-in value on its right, nothing could be asked before a container.
    #[inline(never)]
    fn operate_on_container(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let slots = left.kind().slots();
        let answer = match in_place && slots.has_operator(operator, true) {
            _ if right.has_custom_class() => None,
            true => slots.in_place(self, left, operator, right),
            false if slots.has_operator(operator, false) => {
                slots.arithmetic(self, left, operator, right)
            }
            false => None,
        };
        match answer.transpose()?.and_then(Value::implemented) {
            Some(result) => Ok(result),
            None => self.operate_by_asking(operator, in_place, left, right),
        }
    }

    #[inline(never)]
    fn operate_on_numbers(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        match Above::real_arithmetic(self, operator, left, right)? {
            Some(result) => Ok(result),
            None => self.operate_by_asking(operator, in_place, left, right),
        }
    }

    #[inline(never)]
    fn operate_by_asking(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let goes_first = right.has_custom_class() && self.defers(operator, in_place, left, right);
        if goes_first && let Some(result) = self.ask(right, Form::Reflected, operator, left)? {
            return Ok(result);
        }
        if in_place && let Some(result) = self.ask(left, Form::InPlace, operator, right)? {
            return Ok(result);
        }
        let answer = match goes_first {
            true => self.ask(left, Form::Plain, operator, right)?,
            false => self.ask_both(operator, left, right)?,
        };
        self.answer_or_error(answer, operator, in_place, left, right)
    }

    /// Goes on after the left operand's in-place method, or its plain one, has declined.
    pub(super) fn operate_after_declining(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        was_plain: bool,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let answer = match was_plain {
            false => self.ask_both(operator, left, right)?,
            true if self.class_of(left) == self.class_of(right) => None,
            true => self.ask(right, Form::Reflected, operator, left)?,
        };
        self.answer_or_error(answer, operator, in_place, left, right)
    }

    fn answer_or_error(
        &mut self,
        answer: Option<Value>,
        operator: Arithmetic,
        in_place: bool,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        match answer {
            Some(result) => Ok(result),
            None if operator == Arithmetic::ClassicDivide => {
                self.classic_divide(in_place, left, right)
            }
            None => Err(self.unsupported_operands(operator, in_place, left, right)),
        }
    }

    /// A built-in sequence joins or repeats only after the other operand has had its turn.
    fn defers(&mut self, operator: Arithmetic, in_place: bool, left: Value, right: Value) -> bool {
        if !(matches!(operator, Arithmetic::Add | Arithmetic::Multiply) && is_sequence(left)) {
            return false;
        }
        let [plain, reflected, augmented] = self.names.arithmetic[operator as usize];
        let (own, other) = (self.class_of(left), self.class_of(right));
        // In CPython a subclass of `list` inherits `+=` as a number's operator.
        let has_augmented = match operator {
            Arithmetic::Add if left.has_custom_class() => self.lookup(own, augmented),
            _ => self.overridden(own, augmented),
        };
        own != other
            && self.overridden(other, reflected).is_some()
            && self.overridden(own, plain).is_none()
            && !(in_place && has_augmented.is_some())
    }

    fn ask_both(
        &mut self,
        operator: Arithmetic,
        left: Value,
        right: Value,
    ) -> Result<Option<Value>> {
        let (left_class, right_class) = (self.class_of(left), self.class_of(right));
        let mut may_reflect = left_class != right_class;
        // A subclass that has its own idea of the operator goes first.
        if may_reflect && right.has_custom_class() && right_class.derives_from(left_class) {
            let name = self.names.arithmetic[operator as usize][Form::Reflected as usize];
            if self.lookup(right_class, name) != self.lookup(left_class, name) {
                may_reflect = false;
                if let Some(result) = self.ask(right, Form::Reflected, operator, left)? {
                    return Ok(Some(result));
                }
            }
        }
        match self.ask(left, Form::Plain, operator, right)? {
            None if may_reflect => self.ask(right, Form::Reflected, operator, left),
            result => Ok(result),
        }
    }

    #[inline]
    fn ask(
        &mut self,
        this: Value,
        form: Form,
        operator: Arithmetic,
        other: Value,
    ) -> Result<Option<Value>> {
        let answer = if this.has_custom_class() {
            let name = self.names.arithmetic[operator as usize][form as usize];
            self.call_special(this, name, &[other])?
        } else {
            let slots = this.kind().slots();
            let answer = match form {
                _ if !slots.has_operator(operator, matches!(form, Form::InPlace)) => None,
                Form::Plain => {
                    slots.arithmetic(self, this, operator, operand(this, operator, other))
                }
                Form::Reflected => slots.reflected(self, this, operator, other.unwrapped()),
                Form::InPlace => slots.in_place(self, this, operator, other.unwrapped()),
            };
            answer.transpose()?
        };
        Ok(answer.and_then(Value::implemented))
    }

    /// Python 2's `/`, for operands without `__div__`.
    fn classic_divide(&mut self, in_place: bool, left: Value, right: Value) -> Result<Value> {
        let floors = left.is_int() && right.is_int();
        let operator = if floors { Arithmetic::FloorDivide } else { Arithmetic::TrueDivide };
        self.operate(operator, in_place, left, right)
    }

    #[cold]
    pub fn unsupported_operands(
        &mut self,
        operator: Arithmetic,
        in_place: bool,
        left: Value,
        right: Value,
    ) -> Raised {
        let (first, second) = (self.type_name(left), self.type_name(right));
        let symbol = match operator {
            Arithmetic::Power if !in_place => "** or pow()",
            _ => operator.symbol(),
        };
        self.type_error(match operator {
            Arithmetic::Add if matches!(left.unwrapped().kind(), Kind::Bytes | Kind::Bytearray) => {
                format!("can't concat {second} to {first}")
            }
            Arithmetic::Add if is_sequence(left) => {
                let base = self.type_name(left.unwrapped());
                format!("can only concatenate {base} (not \"{second}\") to {base}")
            }
            Arithmetic::Multiply if is_sequence(left) || is_sequence(right) => {
                let count = if is_sequence(left) { second } else { first };
                format!("can't multiply sequence by non-int of type '{count}'")
            }
            _ => {
                let suffix = if in_place { "=" } else { "" };
                format!(
                    "unsupported operand type(s) for {symbol}{suffix}: '{first}' and '{second}'"
                )
            }
        })
    }

    pub fn unary(&mut self, operator: Unary, value: Value) -> Result<Value> {
        let answer = if value.has_custom_class() {
            let name = self.intern(operator.method());
            self.call_special(value, name, &[])?
        } else {
            value.kind().slots().unary(self, value, operator).transpose()?
        };
        // A built-in type declines an operator that it lacks, but a program's method may give anything.
        let is_programs = value.has_custom_class() && value == value.unwrapped();
        match answer.filter(|&it| it != Value::NOT_IMPLEMENTED || is_programs) {
            Some(result) => Ok(result),
            None => raise!(
                self,
                TypeError,
                "bad operand type for {}: '{}'",
                operator.description(),
                self.type_name(value)
            ),
        }
    }
}

fn is_sequence(value: Value) -> bool {
    matches!(
        value.unwrapped().kind(),
        Kind::Str | Kind::List | Kind::Tuple | Kind::Bytes | Kind::Bytearray
    )
}

//! The built-in functions on numbers.

use super::float::Float;
use super::int::{self, Int};
use super::real::{self, Real};
use super::{call_required, float};
use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    fn abs(vm: &mut Vm, x: Value) -> Result<Value> {
        match Real::of(x) {
            Some(Real::Int(Int::Small(int))) => Ok(vm.int(int.abs())),
            Some(Real::Float(number)) => Ok(vm.float(number.abs())),
            _ => vm.unary(Unary::Absolute, x),
        }
    }

    fn divmod(vm: &mut Vm, x: Value, y: Value) -> Result<Value> {
        if let Some(pair) = real::divmod(vm, x, y)?.implemented() {
            return Ok(pair);
        }
        let mut turns = [(x, "__divmod__", y), (y, "__rdivmod__", x)];
        let (left, right) = (vm.class_of(x), vm.class_of(y));
        if left != right && right.derives_from(left) {
            turns.reverse();
        }
        for &(this, method, other) in &turns[..if left == right { 1 } else { 2 }] {
            let name = vm.intern(method);
            if let Some(pair) = vm.call_special(this, name, &[other])?.and_then(Value::implemented)
            {
                return Ok(pair);
            }
        }
        let (x, y) = (vm.type_name(x), vm.type_name(y));
        raise!(vm, TypeError, "unsupported operand type(s) for divmod(): '{x}' and '{y}'")
    }

    fn pow(vm: &mut Vm, base: Value, exp: Value, r#mod: OrNone<Value>) -> Result<Value> {
        match r#mod.0 {
            None => vm.arithmetic(Arithmetic::Power, base, exp),
            Some(modulus) => power_with_modulus(vm, [base, exp, modulus]),
        }
    }

    fn round(vm: &mut Vm, number: Value, ndigits: OrNone<Value>) -> Result<Value> {
        match Real::of(number) {
            Some(Real::Int(int)) => int::__round__(vm, int, ndigits),
            Some(Real::Float(number)) => float::__round__(vm, Float(number), ndigits),
            None => call_required(vm, number, "__round__", ndigits.0.as_slice()),
        }
    }

    fn bin(vm: &mut Vm, number: Value) -> Result<String> {
        with_prefix(vm, number, "0b", 2)
    }

    fn oct(vm: &mut Vm, number: Value) -> Result<String> {
        with_prefix(vm, number, "0o", 8)
    }

    fn hex(vm: &mut Vm, number: Value) -> Result<String> {
        with_prefix(vm, number, "0x", 16)
    }
);

pub fn power_with_modulus(vm: &mut Vm, operands: [Value; 3]) -> Result<Value> {
    let name = vm.names.arithmetic[Arithmetic::Power as usize][0];
    if let Some(method) = vm.overridden(vm.class_of(operands[0]), name) {
        let (callee, receiver) = vm.prepare_method(method, operands[0])?;
        if let Some(result) = vm.call_with(callee, receiver, &operands[1..], &[])?.implemented() {
            return Ok(result);
        }
    } else if let [Some(base), Some(exponent), Some(modulus)] =
        operands.map(|operand| Int::of(operand.unwrapped()))
    {
        return int::modular_power(vm, base, exponent, modulus);
    }
    let kinds = operands.map(|operand| operand.unwrapped().kind());
    if kinds.contains(&Kind::Float) {
        raise!(vm, TypeError, "pow() 3rd argument not allowed unless all arguments are integers");
    } else if kinds.contains(&Kind::Complex) {
        raise!(vm, ValueError, "complex modulo");
    }
    let types = operands.map(|operand| vm.type_name(operand)).join("', '");
    raise!(vm, TypeError, "unsupported operand type(s) for ** or pow(): '{types}'")
}

fn with_prefix(vm: &mut Vm, number: Value, prefix: &str, base: u32) -> Result<String> {
    let int = Int::index(vm, number)?;
    let sign = if int.is_negative() { "-" } else { "" };
    Ok([sign, prefix, &int::digits(vm, int, base)?].concat())
}

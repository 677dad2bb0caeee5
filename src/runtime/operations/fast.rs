//! The common cases of each operation, which the engines inline.
//!
//! Nothing here calls, raises or collects, so no closure here may be too large to inline.
//! `None` means "ask the full operation", and comes before
//! anything has changed. The full operations start here too, so each case has one definition.

use std::hint::cold_path;

use mambavm_spec::operator::{Arithmetic, Comparison};

pub use super::expect::Expect;
use crate::runtime::Found;
use crate::runtime::cache::Key;
use crate::runtime::execution::Generator;
use crate::runtime::heap::{Gc, Object, keep_as_written, kind_of};
use crate::runtime::objects::{Builtin, BuiltinBody, Instance, Name, Slice};
use crate::runtime::objects::{
    Class, Dict, Exception, Funlist, Layout, List, ListIterator, Range, RangeIterator, Str,
    StrIterator, Tuple, TupleIterator,
};
use crate::runtime::{Above, Openings};
use crate::runtime::{InlineCache, Kind, Value, Vm};

/// A longer search is left to code that counts its steps.
const LONGEST_SEARCH: usize = 32;

#[inline(always)]
pub fn works_on_floats(operator: Arithmetic) -> bool {
    use Arithmetic::*;
    matches!(operator, Add | Subtract | Multiply | TrueDivide)
}

#[inline(always)]
pub fn arithmetic(operator: Arithmetic, left: Value, right: Value) -> Option<Value> {
    match left.both_doubled(right) {
        Some((left, right)) if operator != Arithmetic::TrueDivide => {
            int_arithmetic(operator, left, right).map(Value::from_doubled)
        }
        _ if works_on_floats(operator) => {
            operate_on_floats(operator, exact_float(left)?, exact_float(right)?)
        }
        _ => None,
    }
}

#[inline(always)]
pub fn arithmetic_expecting(
    expect: Expect,
    operator: Arithmetic,
    left: Value,
    right: Value,
) -> Option<Value> {
    if expect != Expect::Usual && works_on_floats(operator) {
        if let Some((left, right)) = left.both_small_floats(right) {
            return operate_on_floats(operator, left, right);
        }
        cold_path();
        if left.both_doubled(right).is_some() && operator != Arithmetic::TrueDivide {
            return None;
        }
        return operate_on_floats(operator, exact_float(left)?, exact_float(right)?);
    }
    let (left, right) = left.both_doubled(right)?;
    int_arithmetic(operator, left, right).map(Value::from_doubled)
}

/// Takes and gives doubled ints.
#[inline(always)]
fn int_arithmetic(operator: Arithmetic, left: i64, right: i64) -> Option<i64> {
    let is_natural = left >= 0 && right > 0;
    let is_power_of_two = right > 0 && right & (right - 1) == 0;
    match operator {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => left.checked_sub(right),
        Arithmetic::Multiply => (left >> 1).checked_mul(right),
        Arithmetic::Modulo if is_power_of_two => Some(left & (right - 1)),
        Arithmetic::FloorDivide if is_power_of_two => Some((left >> right.trailing_zeros()) * 2),
        Arithmetic::Modulo if is_natural => Some((left as u64 % right as u64) as i64),
        Arithmetic::Modulo if right > 0 => Some(left.rem_euclid(right)),
        Arithmetic::FloorDivide if is_natural => Some((left as u64 / right as u64) as i64 * 2),
        Arithmetic::FloorDivide if right > 0 => Some(left.div_euclid(right) * 2),
        Arithmetic::And => Some(left & right),
        Arithmetic::Or => Some(left | right),
        Arithmetic::Xor => Some(left ^ right),
        Arithmetic::ShiftRight if (0..126).contains(&right) => Some((left >> (right >> 1)) & !1),
        Arithmetic::ShiftLeft if (0..126).contains(&right) => left.checked_mul(1 << (right >> 1)),
        _ => None,
    }
}

#[inline(always)]
fn operate_on_floats(operator: Arithmetic, left: f64, right: f64) -> Option<Value> {
    Value::small_float(match operator {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => left * right,
        Arithmetic::TrueDivide if right != 0.0 => left / right,
        _ => return None,
    })
}

/// Takes ints of up to 32 bits, which are floats exactly.
#[inline(always)]
fn exact_float(value: Value) -> Option<f64> {
    value.as_small_float().or_else(|| i32::try_from(value.as_small_int()?).ok().map(f64::from))
}

#[inline(always)]
pub fn negate(value: Value) -> Option<Value> {
    match value.doubled() {
        Some(doubled) => doubled.checked_neg().map(Value::from_doubled),
        None => Value::small_float(-value.as_small_float()?),
    }
}

#[inline(always)]
pub fn invert(value: Value) -> Option<Value> {
    value.doubled().map(|doubled| Value::from_doubled(doubled ^ !1))
}

#[inline(always)]
pub fn absolute(value: Value) -> Option<Value> {
    match value.doubled() {
        Some(doubled) => doubled.checked_abs().map(Value::from_doubled),
        None => Value::small_float(value.as_small_float()?.abs()),
    }
}

#[inline(always)]
pub fn compare_expecting(
    expect: Expect,
    vm: &Vm,
    comparison: Comparison,
    left: Value,
    right: Value,
) -> Option<bool> {
    match expect {
        Expect::Usual => {
            left.both_doubled(right).map(|(left, right)| comparison.holds(&left, &right))
        }
        Expect::Floats if let Some((left, right)) = left.both_small_floats(right) => {
            Some(comparison.holds(&left, &right))
        }
        Expect::Floats if left.both_doubled(right).is_some() => None,
        Expect::Floats => {
            cold_path();
            Some(comparison.holds(&exact_float(left)?, &exact_float(right)?))
        }
        Expect::TEXT if let (Some(left), Some(right)) = (left.cast(), right.cast()) => {
            compare_strings(comparison, left, right)
        }
        _ if !comparison.is_equality() => None,
        _ if let Some(is_equal) = obviously_equal(left, right) => {
            Some(is_equal == (comparison == Comparison::Equal))
        }
        _ => {
            let is_plain = is_equal_by_identity(vm, left);
            (is_plain && (left == right || is_equal_by_identity(vm, right)))
                .then_some((left == right) == (comparison == Comparison::Equal))
        }
    }
}

#[inline(always)]
pub fn compare(comparison: Comparison, left: Value, right: Value) -> Option<bool> {
    if let Some((left, right)) = left.both_doubled(right) {
        return Some(comparison.holds(&left, &right));
    }
    if let (Some(left), Some(right)) = (left.cast::<Str>(), right.cast::<Str>()) {
        return compare_strings(comparison, left, right);
    }
    if comparison.is_equality()
        && let Some(is_equal) = obviously_equal(left, right)
    {
        return Some(is_equal == (comparison == Comparison::Equal));
    }
    Some(comparison.holds(&exact_float(left)?, &exact_float(right)?))
}

/// Whether a value claims to equal only itself, as most instances and classes do.
#[inline(always)]
pub(super) fn is_equal_by_identity(vm: &Vm, value: Value) -> bool {
    match value.cast::<Instance>() {
        Some(instance) => matches!(
            vm.caches.get(Key::of_lineage(instance.class()), vm.names.identity),
            Some(Found::Fixed(Value::TRUE))
        ),
        None => value.is_none() || value.cast::<Class>().is_some_and(|it| it.metaclass.is_none()),
    }
}

#[inline(always)]
pub fn compare_numbers(comparison: Comparison, left: Value, right: Value) -> Option<bool> {
    match left.both_doubled(right) {
        Some((left, right)) => Some(comparison.holds(&left, &right)),
        None => left.both_small_floats(right).map(|(left, right)| comparison.holds(&left, &right)),
    }
}

/// The cases that the lengths or the first bytes decide.
#[inline(always)]
fn compare_strings(comparison: Comparison, left: Gc<Str>, right: Gc<Str>) -> Option<bool> {
    let (first, second) = (left.as_str().as_bytes(), right.as_str().as_bytes());
    let starts = (first.first(), second.first());
    if starts.0 != starts.1 || left == right || first.len().max(second.len()) <= 1 {
        return Some(comparison.holds(&starts.0, &starts.1));
    }
    let is_equal = left.equals_if_short(right).filter(|_| comparison.is_equality())?;
    Some(is_equal == (comparison == Comparison::Equal))
}

/// Equality with None, and of bools.
#[inline(always)]
fn obviously_equal(left: Value, right: Value) -> Option<bool> {
    if left.is_none() || right.is_none() {
        // Of all that there is, only an instance or a class can claim to equal None.
        let is_plain = |value: Value| {
            value != Value::UNBOUND && !matches!(kind_of(value), Some(Kind::Instance | Kind::Class))
        };
        return (is_plain(left) && is_plain(right)).then_some(left == right);
    }
    Some(left.as_bool()? == right.as_bool()?)
}

#[inline(always)]
pub fn truth(value: Value) -> Option<bool> {
    if let Some(truth) = value.as_bool() {
        return Some(truth);
    }
    cold_path();
    if let Some(doubled) = value.doubled() {
        Some(doubled != 0)
    } else if value.is_none() {
        Some(false)
    } else {
        length(value).map(|length| length != 0)
    }
}

/// `truth`, for a jump, whose inline cache may know the class of an instance.
#[inline(always)]
pub fn truth_at(cache: &InlineCache, value: Value) -> Option<bool> {
    truth(value).or_else(|| cache.knows_true(value).then_some(true))
}

/// A cast in a chain of them, which the compiler would otherwise turn into a slower jump table.
#[inline(always)]
fn then_cast<T: Object>(value: Value) -> Option<Gc<T>> {
    keep_as_written();
    value.cast()
}

#[inline(always)]
pub fn length(value: Value) -> Option<usize> {
    if let Some(list) = value.cast::<List>() {
        return list.try_length();
    }
    cold_path();
    if let Some(text) = then_cast::<Str>(value) {
        Some(text.character_count())
    } else if let Some(tuple) = then_cast::<Tuple>(value) {
        Some(tuple.items().len())
    } else if let Some(dict) = then_cast::<Dict>(value) {
        dict.try_length()
    } else {
        then_cast::<Funlist>(value)
            .map(|funlist| funlist.length)
            .or_else(|| Above::length_of_set(value))
    }
}

/// The place that a Python index names, if it is within a sequence of this length.
#[inline(always)]
pub fn place(index: i64, length: usize) -> Option<usize> {
    at_index(index, length, |place| (place < length).then_some(place))
}

/// What `get` gives for the place that a Python index names. It refuses those out of bounds.
#[inline(always)]
fn at_index<T>(index: i64, length: usize, mut get: impl FnMut(usize) -> Option<T>) -> Option<T> {
    if (index as u64) < length as u64 {
        return get(index as usize);
    }
    cold_path();
    get(((length as i64).wrapping_add(index) as u64).try_into().ok()?)
}

#[inline(always)]
fn item<T: Copy>(items: &[T], index: i64) -> Option<T> {
    at_index(index, items.len(), |place| items.get(place).copied())
}

#[inline(always)]
pub fn get_item(expect: Expect, vm: &Vm, container: Value, key: Value) -> Option<Value> {
    match expect {
        Expect::Usual => sequence_item(vm, container, key),
        Expect::DICT => container.cast::<Dict>()?.try_get(key)?,
        _ => {
            let container = inherited(vm, container, vm.names.get_item)?;
            match container.cast::<Dict>() {
                Some(dict) => dict.try_get(key)?,
                None => sequence_item(vm, container, key),
            }
        }
    }
}

#[inline(always)]
fn sequence_item(vm: &Vm, container: Value, key: Value) -> Option<Value> {
    let index = key.as_small_int()?;
    if let Some(list) = container.cast::<List>() {
        return at_index(index, list.try_length()?, |place| list.try_get(place));
    }
    cold_path();
    if let Some(tuple) = then_cast::<Tuple>(container) {
        return item(tuple.items(), index);
    }
    let text = then_cast::<Str>(container).filter(|text| text.is_ascii())?;
    Some(vm.ascii_character(item(text.as_str().as_bytes(), index)?).value())
}

#[inline(always)]
pub fn set_item(expect: Expect, vm: &Vm, container: Value, key: Value, value: Value) -> Option<()> {
    let container = match expect {
        Expect::Usual => {
            let (list, index) = (container.cast::<List>()?, key.as_small_int()?);
            return at_index(index, list.try_length()?, |place| list.try_set(place, value));
        }
        Expect::DICT => container,
        _ => inherited(vm, container, vm.names.set_item)?,
    };
    container.cast::<Dict>()?.try_insert(key, value)
}

/// The built-in value in an instance of a subclass, if that is known to inherit this operator.
#[inline(always)]
pub fn inherited(vm: &Vm, object: Value, name: Name) -> Option<Value> {
    let instance = object.cast::<Instance>()?;
    let Layout::Wraps(kind) = instance.class().layout else { return None };
    let method = vm.caches.in_lineage(instance.class(), name)?.cast::<Builtin>()?;
    let is_own = matches!(method.body, BuiltinBody::Special(own, _) if own == kind);
    instance.try_slot(0).filter(|_| is_own && method.name == name)
}

/// `item in container`
#[inline(always)]
pub fn contains(expect: Expect, container: Value, item: Value) -> Option<bool> {
    match expect {
        Expect::Usual => with_items(container, |items| is_among(items, item))?,
        Expect::DICT => container.cast::<Dict>()?.try_get(item).map(|value| value.is_some()),
        Expect::TEXT => {
            let text = container.cast::<Str>()?.as_str().as_bytes();
            let &[wanted] = item.cast::<Str>()?.as_str().as_bytes() else { return None };
            #[expect(clippy::manual_contains, reason = "`contains` calls `memchr`")]
            (text.len() <= LONGEST_SEARCH).then(|| text.iter().any(|&it| it == wanted))
        }
        _ => Above::member_at_hand(container, item),
    }
}

#[inline(always)]
fn is_among(items: &[Value], wanted: Value) -> Option<bool> {
    if items.len() > LONGEST_SEARCH || wanted == Value::UNBOUND {
        return None;
    }
    for &item in items {
        let differs = || match item.both_doubled(wanted) {
            Some(_) => Some(true),
            None => Some(item.cast::<Str>()?.plainly_differs(wanted.cast()?)).filter(|&it| it),
        };
        if item == wanted || !differs()? {
            return Some(true);
        }
    }
    Some(false)
}

/// `isinstance`
#[inline(always)]
pub fn is_instance(vm: &Vm, object: Value, classes: Value) -> Option<bool> {
    let own = vm.try_class_of(object)?;
    // An instance can claim another class by its `__class__`.
    let is_candid = || {
        let claim = || vm.caches.in_lineage(own, vm.names.class).and_then(kind_of);
        object.cast::<Instance>().is_none() || claim() == Some(Kind::Accessor)
    };
    let derives = |class: Value| {
        let class = class.cast::<Class>().filter(|&it| it == own || it.metaclass.is_none())?;
        Some(own.derives_from(class)).filter(|&derives| derives || is_candid())
    };
    let Some(tuple) = classes.cast::<Tuple>() else { return derives(classes) };
    for &class in Some(tuple.items()).filter(|items| items.len() <= LONGEST_SEARCH)? {
        if derives(class)? {
            return Some(true);
        }
    }
    Some(false)
}

#[inline(always)]
pub fn empty_list(vm: &mut Vm) -> Option<Value> {
    List::try_empty(&mut vm.heap).map(Value::from)
}

#[inline(always)]
pub fn empty_dict(vm: &mut Vm) -> Option<Value> {
    vm.heap.try_allocate(Dict::default()).map(Value::from)
}

#[inline(always)]
pub fn slice(vm: &mut Vm, bounds: &[Value]) -> Option<Value> {
    let [start, stop, ref step @ ..] = *bounds else { return None };
    let (start, stop, step) =
        (start.bound()?, stop.bound()?, Value::from(step.first().copied()).bound()?);
    vm.heap.try_allocate(Slice { start, stop, step }).map(Value::from)
}

#[inline(always)]
pub fn iterate(vm: &mut Vm, iterable: Value) -> Option<Value> {
    Some(if let Some(range) = iterable.cast::<Range>() {
        vm.heap.try_allocate(RangeIterator::new(&range)?)?.value()
    } else if let Some(list) = then_cast::<List>(iterable) {
        vm.heap.try_allocate(ListIterator::new(list))?.value()
    } else if let Some(tuple) = then_cast::<Tuple>(iterable) {
        vm.heap.try_allocate(TupleIterator::new(tuple))?.value()
    } else if let Some(text) = then_cast::<Str>(iterable) {
        vm.heap.try_allocate(StrIterator::new(text))?.value()
    } else {
        then_cast::<Generator>(iterable)?.value()
    })
}

/// The inner `None` says that the iterator has ended.
#[inline(always)]
pub fn next(expect: Expect, vm: &mut Vm, iterator: Value) -> Option<Option<Value>> {
    if expect == Expect::Anything {
        return Above::item_at_hand(vm, iterator).map(Some);
    }
    if let Some(range) = iterator.cast::<RangeIterator>() {
        return Some(range.advance());
    }
    cold_path();
    if let Some(list) = then_cast::<ListIterator>(iterator) {
        return Some(list.advance());
    }
    cold_path();
    if let Some(tuple) = then_cast::<TupleIterator>(iterator) {
        Some(tuple.advance())
    } else {
        let text = then_cast::<StrIterator>(iterator)?;
        text.advance_ascii(vm).map(Some).or_else(|| text.has_ended().then_some(None))
    }
}

/// The item that `next` would give for the usual operands, without passing it.
#[inline(always)]
pub fn peek(vm: &Vm, iterator: Value) -> Option<Value> {
    if let Some(list) = iterator.cast::<ListIterator>() {
        list.peek()
    } else if let Some(text) = then_cast::<StrIterator>(iterator) {
        text.peek_ascii(vm)
    } else if let Some(tuple) = then_cast::<TupleIterator>(iterator) {
        tuple.peek()
    } else {
        then_cast::<RangeIterator>(iterator)?.peek()
    }
}

/// `items` is not empty.
#[inline(always)]
pub fn tuple(vm: &mut Vm, items: &[Value]) -> Option<Value> {
    // With a known length, the size class is a constant and the loop disappears.
    let tuple = match *items {
        [a, b] => vm.heap.try_allocate_with(Tuple, 2, |index| [a, b][index]),
        [a, b, c] => vm.heap.try_allocate_with(Tuple, 3, |index| [a, b, c][index]),
        [a] => vm.heap.try_allocate_with(Tuple, 1, |_| a),
        [a, b, c, d] => vm.heap.try_allocate_with(Tuple, 4, |index| [a, b, c, d][index]),
        _ => None,
    };
    tuple.map(Value::from)
}

/// Gives `take` the items of a tuple or a list, if there are `count` of them.
#[inline(always)]
pub fn unpack<T>(value: Value, count: usize, take: impl FnOnce(&[Value]) -> T) -> Option<T> {
    with_items(value, |items| (items.len() == count).then(|| take(items)))?
}

/// Lends `read` the items of a tuple or a list.
#[inline(always)]
pub fn with_items<T>(value: Value, read: impl FnOnce(&[Value]) -> T) -> Option<T> {
    let borrowed;
    Some(read(match value.cast::<Tuple>() {
        Some(tuple) => tuple.items(),
        None => {
            borrowed = value.cast::<List>()?.object().try_items()?;
            &borrowed
        }
    }))
}

#[inline(always)]
pub fn cons(vm: &mut Vm, head: Value, tail: Value) -> Option<Value> {
    vm.heap.try_allocate(Funlist::cons(head, tail.cast()?)).map(Value::from)
}

#[inline(always)]
pub fn uncons(funlist: Value) -> Option<(Value, Value)> {
    funlist.cast::<Funlist>()?.split().map(|(head, tail)| (head, tail.value()))
}

#[inline(always)]
pub fn matches(exception: Value, pattern: Value) -> Option<bool> {
    let pattern = pattern.cast::<Class>().filter(|class| class.layout == Layout::Exception)?;
    Some(Exception::from_value(exception)?.class().derives_from(pattern))
}

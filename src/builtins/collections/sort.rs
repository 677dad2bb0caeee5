//! Stable sorting.
//!
//! Keys that are known to be totally ordered go to Rust's sort. Any others go to a merge sort of
//! our own, since their comparisons may raise, contradict each other or change the list.

use std::cmp::Ordering;

use super::list;
use crate::runtime::prelude::*;

/// A key, and the item that it stands for.
type Keyed = (Value, Value);

/// Rust's sort cannot be interrupted, so it only gets keys that are quick to compare.
const LONGEST_PLAIN_TEXT: usize = 1024;
const LONGEST_PLAIN_TUPLE: usize = 8;
/// Shorter runs are lengthened by insertion before they are merged.
const SHORTEST_RUN: usize = 64;

pub fn sort(vm: &mut Vm, list: Gc<List>, key: Option<Value>, is_descending: bool) -> Result<()> {
    // The list looks empty meanwhile, so that a change to it can be told and does no harm.
    let held = vm.empty_list();
    let swap = || std::mem::swap(&mut *list.items_mut(), &mut *held.items_mut());
    swap();
    let outcome = sort_held(vm, held, key, is_descending);
    swap();
    outcome?;
    if held.items().capacity() != 0 {
        raise!(vm, ValueError, "list modified during sort");
    }
    Ok(())
}

fn sort_held(vm: &mut Vm, items: Gc<List>, key: Option<Value>, is_descending: bool) -> Result<()> {
    let keys = key.map_or(Ok(items), |key| compute_keys(vm, items, key))?;
    let length = items.length();
    if length < 2 {
        return Ok(());
    }
    // The keyed items, and the room to merge them in.
    vm.reserve(length * size_of::<Keyed>() * 3 / 2)?;
    vm.work(length as u64)?;
    let order = Order::of(&keys.items());
    if let (Some(order), None) = (order, key) {
        let items = &mut *items.items_mut();
        flip(items, is_descending);
        order.sort(items, |&item| item);
        flip(items, is_descending);
        return Ok(());
    }
    let mut keyed: Vec<Keyed> =
        keys.items().iter().copied().zip(items.items().iter().copied()).collect();
    flip(&mut keyed, is_descending);
    match order {
        Some(order) => order.sort(&mut keyed, |&(key, _)| key),
        None => merge_sort(vm, &mut keyed)?,
    }
    // The collector does not read `keyed`, so the keys had to stay in their list until now.
    std::hint::black_box(keys);
    flip(&mut keyed, is_descending);
    items.items_mut().iter_mut().zip(keyed).for_each(|(slot, (_, item))| *slot = item);
    Ok(())
}

/// Reversing before and after a stable sort makes it descend, and keeps ties in their order.
fn flip<T>(items: &mut [T], is_descending: bool) {
    if is_descending {
        items.reverse();
    }
}

fn compute_keys(vm: &mut Vm, items: Gc<List>, function: Value) -> Result<Gc<List>> {
    let keys = vm.empty_list();
    keys.reserve(vm, items.length())?;
    for item in list::walk(items) {
        vm.tick()?;
        let key = vm.call(function, &[item])?;
        keys.push(vm, key)?;
    }
    Ok(keys)
}

/// A kind of key whose order is total, and needs no guest code.
#[derive(Clone, Copy)]
enum Order {
    Ints,
    Numbers,
    Texts,
    /// Each column holds only numbers, or only strings.
    Tuples,
}

impl Order {
    fn of(keys: &[Value]) -> Option<Self> {
        let all = |test: fn(Value) -> bool| keys.iter().all(|&key| test(key));
        if all(|key| key.doubled().is_some()) {
            Some(Self::Ints)
        } else if all(|key| number(key).is_some()) {
            Some(Self::Numbers)
        } else if all(is_plain_text) {
            Some(Self::Texts)
        } else {
            are_plain_tuples(keys).then_some(Self::Tuples)
        }
    }

    fn sort<T>(self, items: &mut [T], key: impl Fn(&T) -> Value) {
        match self {
            Self::Ints => items.sort_by_key(|item| key(item).bits() as i64),
            Self::Numbers => items.sort_by(|left, right| order_numbers(key(left), key(right))),
            // The first bytes mostly decide, which saves a call of `memcmp`.
            Self::Texts => items.sort_by_key(|item| {
                key(item).cast::<Str>().and_then(|text| text.as_str().as_bytes().split_first())
            }),
            Self::Tuples => items.sort_by(|left, right| order_tuples(key(left), key(right))),
        }
    }
}

/// A number that a float holds exactly, other than NaN.
#[inline]
fn number(value: Value) -> Option<f64> {
    match value.as_small_int() {
        Some(int) => (int.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then_some(int as f64),
        None => value.as_float().or(value.as_bool().map(f64::from)).filter(|it| !it.is_nan()),
    }
}

fn is_plain_text(value: Value) -> bool {
    value.cast::<Str>().is_some_and(|text| text.as_str().len() <= LONGEST_PLAIN_TEXT)
}

fn are_plain_tuples(keys: &[Value]) -> bool {
    let mut holds_text = [None; LONGEST_PLAIN_TUPLE];
    keys.iter().all(|key| {
        let items = key.cast::<Tuple>().map(Gc::<Tuple>::items);
        items.filter(|items| items.len() <= LONGEST_PLAIN_TUPLE).is_some_and(|items| {
            items.iter().zip(&mut holds_text).all(|(&item, holds_text)| {
                let is_text = is_plain_text(item);
                *holds_text.get_or_insert(is_text) == is_text && (is_text || number(item).is_some())
            })
        })
    })
}

#[inline]
fn order_numbers(left: Value, right: Value) -> Ordering {
    let order = match (left.as_small_float(), right.as_small_float()) {
        (Some(left), Some(right)) => left.partial_cmp(&right),
        _ => number(left).partial_cmp(&number(right)),
    };
    order.unwrap_or(Ordering::Equal)
}

#[inline]
fn order_tuples(left: Value, right: Value) -> Ordering {
    let [left, right] =
        [left, right].map(|key| key.cast::<Tuple>().map_or(&[][..], Gc::<Tuple>::items));
    for (&left, &right) in left.iter().zip(right) {
        let order = if let Some((left, right)) = left.both_doubled(right) {
            left.cmp(&right)
        } else if let (Some(left), Some(right)) = (left.cast::<Str>(), right.cast::<Str>()) {
            left.as_str().cmp(right.as_str())
        } else {
            order_numbers(left, right)
        };
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len())
}

#[inline]
fn is_less(vm: &mut Vm, left: Keyed, right: Keyed) -> Result<bool> {
    vm.tick()?;
    vm.holds(Comparison::Less, left.0, right.0)
}

/// Finds the runs that are in order already, and merges neighbours of like length. A short list is
/// one run, and sees the same comparisons as in CPython.
fn merge_sort(vm: &mut Vm, items: &mut [Keyed]) -> Result<()> {
    let (mut starts, mut spare) = (Vec::new(), Vec::new());
    let mut end = 0;
    while end < items.len() {
        starts.push(end);
        end += make_run(vm, &mut items[end..])?;
        while let [.., start, middle] = *starts.as_slice()
            && (end == items.len() || middle - start < 2 * (end - middle))
        {
            merge(vm, &mut items[start..end], middle - start, &mut spare)?;
            starts.pop();
        }
    }
    Ok(())
}

/// Puts the first few items in order, and says how many.
fn make_run(vm: &mut Vm, items: &mut [Keyed]) -> Result<usize> {
    let [first, second, ..] = *items else { return Ok(items.len()) };
    let is_descending = is_less(vm, second, first)?;
    let mut length = 2;
    while length < items.len() && is_less(vm, items[length], items[length - 1])? == is_descending {
        length += 1;
    }
    flip(&mut items[..length], is_descending);
    while length < items.len().min(SHORTEST_RUN) {
        let place = insertion_place(vm, &items[..length], items[length])?;
        items[place..=length].rotate_right(1);
        length += 1;
    }
    Ok(length)
}

/// The place just after every item that is not greater than `item`.
fn insertion_place(vm: &mut Vm, sorted: &[Keyed], item: Keyed) -> Result<usize> {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = low.midpoint(high);
        if is_less(vm, item, sorted[middle])? { high = middle } else { low = middle + 1 }
    }
    Ok(low)
}

/// Merges the runs on either side of `middle`. After an error, `items` is of no use.
fn merge(vm: &mut Vm, items: &mut [Keyed], middle: usize, spare: &mut Vec<Keyed>) -> Result<()> {
    let mut place = insertion_place(vm, &items[..middle], items[middle])?;
    spare.clear();
    spare.extend_from_slice(&items[place..middle]);
    let mut right = middle;
    for &left in spare.iter() {
        while right < items.len() && is_less(vm, items[right], left)? {
            items[place] = items[right];
            (place, right) = (place + 1, right + 1);
        }
        items[place] = left;
        place += 1;
    }
    Ok(())
}

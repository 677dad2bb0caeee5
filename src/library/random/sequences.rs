//! Choosing from sequences, and shuffling them.

use rustc_hash::FxHashSet;

use super::Random;
use crate::builtins::wide_length;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn choice(vm: &mut Vm, this: Gc<Random>, seq: Value) -> Result<Value> {
        match wide_length(vm, seq)? {
            0 => raise!(vm, IndexError, "Cannot choose from an empty sequence"),
            length => item(vm, seq, this.below(length)),
        }
    }

    fn shuffle(vm: &mut Vm, this: Gc<Random>, x: Value) -> Result<()> {
        for last in (1..vm.length(x)?).rev() {
            vm.tick()?;
            let other = this.place(last + 1);
            if let Some(list) = x.cast::<List>() {
                list.items_mut().swap(last, other);
                continue;
            }
            let items = [(last, item(vm, x, other as u64)?), (other, item(vm, x, last as u64)?)];
            for (place, item) in items {
                let key = vm.int(place as i64);
                vm.set_item(x, key, item)?;
            }
        }
        Ok(())
    }

    fn sample(
        vm: &mut Vm,
        this: Gc<Random>,
        population: Value,
        k: i64,
        counts: Named<Value>,
    ) -> Result<Gc<List>> {
        let can_be_indexed = vm.lookup(vm.class_of(population), vm.names.get_item).is_some();
        if !can_be_indexed || population.cast_base::<Dict>().is_some() {
            raise!(
                vm,
                TypeError,
                "Population must be a sequence.  For dicts or sets, use sorted(d)."
            );
        }
        let length = wide_length(vm, population)?;
        let places = match counts.0.and_then(Value::some) {
            None => distinct_places(vm, &this, length, k)?,
            Some(counts) => {
                let ends = running_counts(vm, counts, length)?;
                let copies = distinct_places(vm, &this, ends[ends.len() - 1], k)?;
                let place = |copy| ends.partition_point(|&end| end <= copy) as u64;
                copies.into_iter().map(place).collect()
            }
        };
        items_at(vm, population, places.into_iter())
    }

    fn choices(
        vm: &mut Vm,
        this: Gc<Random>,
        population: Value,
        weights: OrNone<Value>,
        cum_weights: Named<Value>,
        k: Named<i64>,
    ) -> Result<Gc<List>> {
        let (length, draws) = (wide_length(vm, population)?, 0..size_from(k.0.unwrap_or(1)));
        let ends = match (weights.0, cum_weights.0.and_then(Value::some)) {
            (None, None) => {
                let places = draws.map(|_| (this.fraction() * length as f64) as u64);
                return items_at(vm, population, places);
            }
            (Some(weights), None) if weights.is_int() => {
                let count = vm.repr(weights)?;
                raise!(vm, TypeError, "The number of choices must be a keyword argument: k={count}")
            }
            (Some(weights), None) => read_weights(vm, weights, |sum, weight| sum + weight)?,
            (None, Some(sums)) => read_weights(vm, sums, |_, sum| sum)?,
            _ => raise!(vm, TypeError, "Cannot specify both weights and cumulative weights"),
        };
        let total = total_weight(vm, &ends, length)?;
        let place = |point| ends[..ends.len() - 1].partition_point(|&end| end <= point) as u64;
        items_at(vm, population, draws.map(|_| place(this.fraction() * total)))
    }
);

impl Random {
    fn place(&self, length: usize) -> usize {
        self.below(length as u64) as usize
    }
}

fn item(vm: &mut Vm, sequence: Value, place: u64) -> Result<Value> {
    let key = vm.int(place as i64);
    vm.get_item(sequence, key)
}

fn items_at(
    vm: &mut Vm,
    sequence: Value,
    places: impl ExactSizeIterator<Item = u64>,
) -> Result<Gc<List>> {
    let list = vm.empty_list();
    list.reserve(vm, places.len())?;
    for place in places {
        vm.tick()?;
        let item = item(vm, sequence, place)?;
        list.push(vm, item)?;
    }
    Ok(list)
}

fn distinct_places(vm: &mut Vm, random: &Random, length: u64, count: i64) -> Result<Vec<u64>> {
    if count < 0 || count as u64 > length {
        raise!(vm, ValueError, "Sample larger than population or is negative");
    }
    let count = size_from(count);
    vm.reserve_items::<[u64; 3]>(count)?;
    vm.work(count as u64)?;
    if length <= longest_pool(count as u64) {
        vm.reserve_items::<u64>(length as usize)?;
        let mut pool: Vec<_> = (0..length).collect();
        return Ok((0..count).map(|_| pool.swap_remove(random.place(pool.len()))).collect());
    }
    let mut taken = FxHashSet::default();
    let draws = std::iter::repeat_with(|| random.below(length));
    Ok(draws.filter(|&place| taken.insert(place)).take(count).collect())
}

/// CPython samples from a pool when that is smaller than its set of `count` places would be.
fn longest_pool(count: u64) -> u64 {
    21 + if count > 5 { 4_u64.pow((3 * count - 1).ilog(4) + 1) } else { 0 }
}

fn running_counts(vm: &mut Vm, counts: Value, length: u64) -> Result<Vec<u64>> {
    let (mut ends, mut total) = (Vec::new(), 0_i64);
    vm.for_each(counts, |vm, count| {
        let Some(count) = count.saturated_int() else {
            raise!(vm, TypeError, "Counts must be integers");
        };
        total = total.saturating_add(count);
        vm.grow(&mut ends, 1).map(|()| ends.push(total.max(0) as u64))
    })?;
    if ends.len() as u64 != length {
        raise!(vm, ValueError, "The number of counts does not match the population");
    } else if total <= 0 {
        raise!(vm, ValueError, "Total of counts must be greater than zero");
    }
    Ok(ends)
}

/// Where each item's share ends. `advance` finds that from the previous end and the weight.
fn read_weights(vm: &mut Vm, weights: Value, advance: fn(f64, f64) -> f64) -> Result<Vec<f64>> {
    let (mut ends, mut end) = (Vec::new(), 0.0);
    vm.for_each(weights, |vm, weight| {
        end = advance(end, vm.real_number(weight)?);
        vm.grow(&mut ends, 1).map(|()| ends.push(end))
    })?;
    Ok(ends)
}

fn total_weight(vm: &mut Vm, ends: &[f64], length: u64) -> Result<f64> {
    match ends.last() {
        _ if ends.len() as u64 != length => {
            raise!(vm, ValueError, "The number of weights does not match the population")
        }
        None => raise!(vm, IndexError, "list index out of range"),
        Some(..=0.0) => raise!(vm, ValueError, "Total of weights must be greater than zero"),
        Some(total) if !total.is_finite() => {
            raise!(vm, ValueError, "Total of weights must be finite")
        }
        Some(&total) => Ok(total),
    }
}

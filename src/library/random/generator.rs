//! The Mersenne Twister: seeding it, and drawing bits and floats from it.

use std::cell::{Cell, RefCell};

use num_bigint::{BigInt, BigUint};
use rand_mt::Mt;
use sha2::{Digest, Sha512};

use crate::builtins::numbers::int::{Int, cost};
use crate::builtins::text::sequence::Text;
use crate::runtime::prelude::*;

#[derive(Clone)]
pub struct Random {
    twister: RefCell<Box<Mt>>,
    /// `gauss` makes its numbers in pairs.
    pub(super) spare_normal: Cell<Option<f64>>,
}

impl Trace for Random {
    fn trace(&self, tracer: &mut Tracer) {
        crate::runtime::heap::holds_no_value(self);
        tracer.count(size_of::<Mt>());
    }
}

impl Random {
    fn from_seed(seed: &BigUint) -> Self {
        let mut key = seed.to_u32_digits();
        key.resize(key.len().max(1), 0);
        Self { twister: Box::new(Mt::new_with_key(key)).into(), spare_normal: None.into() }
    }

    fn allocate(self, vm: &mut Vm) -> Gc<Self> {
        vm.heap.charge(size_of::<Mt>());
        vm.heap.allocate(self)
    }

    fn assume(&self, other: Self) {
        self.twister.replace(other.twister.into_inner());
        self.spare_normal.set(other.spare_normal.get());
    }

    /// The top `count` bits of one word, where `count` is from 1 to 32.
    #[inline]
    fn word(&self, count: u64) -> u32 {
        self.twister.borrow_mut().next_u32() >> (32 - count)
    }

    /// `count` is at most 64.
    #[inline]
    pub(super) fn bits(&self, count: u64) -> u64 {
        match count {
            0 => 0,
            1..=32 => self.word(count).into(),
            _ => u64::from(self.word(32)) | u64::from(self.word(count - 32)) << 32,
        }
    }

    pub(super) fn many_bits(&self, vm: &mut Vm, count: u64) -> Result<BigInt> {
        cost::linear(vm, count)?;
        let words = (0..count).step_by(32).map(|done| self.word((count - done).min(32)));
        Ok(BigUint::new(words.collect()).into())
    }

    /// From 0 up to 1, with 53 bits.
    #[inline]
    pub(super) fn fraction(&self) -> f64 {
        (self.bits(27) << 26 | self.bits(26)) as f64 / (1_u64 << 53) as f64
    }

    /// The limit is not zero.
    #[inline]
    pub(super) fn below(&self, limit: u64) -> u64 {
        loop {
            let drawn = self.bits(u64::from(limit.ilog2()) + 1);
            if drawn < limit {
                return drawn;
            }
        }
    }
}

natives!(
    pub static CONSTRUCTOR: Natives;

    fn generator(vm: &mut Vm) -> Result<Gc<Random>> {
        Ok(new(vm))
    }
);

pub fn new(vm: &mut Vm) -> Gc<Random> {
    Random::from_seed(&fresh_seed(vm)).allocate(vm)
}

natives!(
    pub static METHODS: Natives;

    fn __init__(vm: &mut Vm, this: Gc<Random>, x: OrNone<Value>) -> Result<()> {
        seed(vm, this, x, None)
    }

    fn seed(vm: &mut Vm, this: Gc<Random>, a: OrNone<Value>, version: Option<i64>) -> Result<()> {
        let seed = match a.0 {
            Some(value) if let (Some(1), Some(text)) = (version, Text::of(value)) => {
                vm.scan(text.view().len())?;
                early_hash(text).into()
            }
            None => fresh_seed(vm),
            Some(value) => seed_from(vm, value)?,
        };
        cost::linear(vm, seed.bits() + 8 * size_of::<Mt>() as u64)?;
        this.assume(Random::from_seed(&seed));
        Ok(())
    }

    /// The state is a copy of the generator, where CPython's is a tuple of its words.
    fn getstate(vm: &mut Vm, this: Gc<Random>) -> Result<Gc<Random>> {
        Ok(Random::clone(&this).allocate(vm))
    }

    fn setstate(_vm: &mut Vm, this: Gc<Random>, state: Gc<Random>) -> Result<()> {
        this.assume(Random::clone(&state));
        Ok(())
    }

    fn random(_vm: &mut Vm, this: Gc<Random>) -> Result<f64> {
        Ok(this.fraction())
    }
);

/// Follows from the host's seed alone, so that a run can be repeated, yet differs at each call.
fn fresh_seed(vm: &mut Vm) -> BigUint {
    let seed = vm.host.random_seed;
    vm.host.random_seed = seed.wrapping_add(1);
    seed.into()
}

/// The hash that text had in Python 2, with which version 1 of `seed` starts.
fn early_hash(text: Text) -> u64 {
    let codes: Vec<u64> = match text {
        Text::Str(text) => text.as_str().chars().map(u64::from).collect(),
        _ => text.view().iter().map(|&byte| byte.into()).collect(),
    };
    let start = codes.first().map_or(0, |first| first << 7);
    codes.iter().fold(start, |hash, code| hash.wrapping_mul(1_000_003) ^ code) ^ codes.len() as u64
}

fn seed_from(vm: &mut Vm, value: Value) -> Result<BigUint> {
    let value = value.unwrapped();
    if let Some(int) = Int::of(value) {
        return Ok(int.big().magnitude().clone());
    } else if value.kind() == Kind::Float {
        return Ok((vm.hash(value)? as u64).into());
    }
    let Some(bytes) = Text::of(value).map(Text::view) else {
        raise!(
            vm,
            TypeError,
            "The only supported seed types are: None,\nint, float, str, bytes, and bytearray."
        );
    };
    vm.reserve(bytes.len())?;
    Ok(BigUint::from_bytes_be(&[&*bytes, &Sha512::digest(&*bytes)].concat()))
}

//! Hashing values.

use super::fast;
use crate::runtime::objects::{Str, Tuple};
use crate::runtime::{Kind, Raised, Result, Value, Vm, raise};

/// CPython reduces the hashes of numbers by this prime. Sets are ordered by those hashes.
pub const HASH_MODULUS: i64 = (1 << 61) - 1;
/// Tuples with more items than this in all are hashed by the code that counts steps.
const MOST_PLAIN_ITEMS: usize = 64;
const MOST_ITEMS_AT_HAND: usize = 16;

impl Value {
    /// The hash of most ints, and of a string that has been hashed before.
    #[inline(always)]
    pub fn known_hash(self) -> Option<i64> {
        match self.as_small_int() {
            Some(int @ 0..HASH_MODULUS) => Some(int),
            Some(int) => {
                std::hint::cold_path();
                (1 - HASH_MODULUS..-1).contains(&int).then_some(int)
            }
            None => self.cast::<Str>()?.known_hash_code(),
        }
    }

    /// For the fast paths: the hash of those, and of a short tuple of them, such as a place in a grid.
    #[inline(always)]
    pub fn hash_at_hand(self) -> Option<i64> {
        let Some(tuple) = self.cast::<Tuple>() else { return self.known_hash() };
        let mut all = TupleHash::EMPTY;
        for item in Some(tuple.items()).filter(|items| items.len() <= MOST_ITEMS_AT_HAND)? {
            all.add(item.known_hash()?);
        }
        Some(all.finish())
    }

    /// For the fast paths: whether such a key is plainly equal to another. False settles nothing.
    #[inline(always)]
    pub fn is_same_key(self, other: Self) -> bool {
        if self == other {
            return true;
        } else if let (Some(own), Some(other)) = (self.cast::<Str>(), other.cast()) {
            return own.equals_if_short(other) == Some(true);
        }
        let (Some(own), Some(other)) = (self.cast::<Tuple>(), other.cast::<Tuple>()) else {
            return false;
        };
        let mut pairs = own.items().iter().zip(other.items());
        own.items().len() == other.items().len()
            && own.items().len() <= MOST_ITEMS_AT_HAND
            && pairs.all(|(own, other)| own == other)
    }
}

/// CPython's hash of a tuple, a variant of xxHash. The order of sets depends on it.
struct TupleHash {
    state: u64,
    length: u64,
}

impl TupleHash {
    const PRIME_1: u64 = 11_400_714_785_074_694_791;
    const PRIME_2: u64 = 14_029_467_366_897_019_727;
    const PRIME_5: u64 = 2_870_177_450_012_600_261;
    const EMPTY: Self = Self { state: Self::PRIME_5, length: 0 };

    #[inline(always)]
    fn add(&mut self, hash: i64) {
        let state = self.state.wrapping_add((hash as u64).wrapping_mul(Self::PRIME_2));
        (self.state, self.length) =
            (state.rotate_left(31).wrapping_mul(Self::PRIME_1), self.length + 1);
    }

    #[inline(always)]
    fn finish(self) -> i64 {
        match self.state.wrapping_add(self.length ^ Self::PRIME_5 ^ 3_527_539) as i64 {
            -1 => 1_546_275_796,
            hash => hash,
        }
    }
}

/// The hashes of tuples that were met inside others, by address. Keys often share such parts.
pub struct KnownHashes {
    entries: [(Value, i64); 256],
    is_empty: bool,
}

impl KnownHashes {
    pub const EMPTY: Self = Self { entries: [(Value::UNBOUND, 0); _], is_empty: true };

    /// For when an address may be used again, or a class may have changed its `__hash__`.
    #[inline]
    pub fn forget(&mut self) {
        if !self.is_empty {
            *self = Self::EMPTY;
        }
    }

    #[inline(always)]
    fn entry(&mut self, value: Value) -> &mut (Value, i64) {
        &mut self.entries[(value.bits().wrapping_mul(TupleHash::PRIME_1) >> 56) as usize]
    }
}

impl Vm {
    #[inline(always)]
    pub fn hash(&mut self, value: Value) -> Result<i64> {
        value.known_hash().map_or_else(|| self.hash_by_type(value), Ok)
    }

    pub fn hash_items(&mut self, items: impl Iterator<Item = Value>) -> Result<i64> {
        let mut all = TupleHash::EMPTY;
        for item in items {
            all.add(item.known_hash().map_or_else(|| self.nested(|vm| vm.hash_by_type(item)), Ok)?);
        }
        self.work(all.length / 8).map(|()| all.finish())
    }

    #[inline(never)]
    fn hash_by_type(&mut self, value: Value) -> Result<i64> {
        if let Some(text) = value.cast::<Str>() {
            return Ok(text.hash_code());
        } else if let Some(hash) = value.hash_at_hand() {
            return Ok(hash);
        }
        match self.plain_hash(value, &mut { MOST_PLAIN_ITEMS }) {
            Some(hash) => Ok(hash),
            None => self.hash_by_asking(value),
        }
    }

    /// The hash of a small tuple of ints, strings and other such tuples, which cannot change.
    fn plain_hash(&mut self, value: Value, allowance: &mut usize) -> Option<i64> {
        let items =
            fast::inherited(self, value, self.names.hash).unwrap_or(value).cast::<Tuple>()?.items();
        *allowance = allowance.checked_sub(items.len())?;
        let mut all = TupleHash::EMPTY;
        for &item in items {
            all.add(match item.known_hash().or(item.as_bool().map(i64::from)) {
                Some(hash) => hash,
                None => match *self.caches.hashes.entry(item) {
                    (known, hash) if known == item && item != Value::UNBOUND => hash,
                    _ => {
                        let hash = self.plain_hash(item, allowance)?;
                        *self.caches.hashes.entry(item) = (item, hash);
                        self.caches.hashes.is_empty = false;
                        hash
                    }
                },
            });
        }
        Some(all.finish())
    }

    #[inline(never)]
    fn hash_by_asking(&mut self, value: Value) -> Result<i64> {
        if !value.has_custom_class() {
            return match value.kind().slots().hash(self, value) {
                Some(hash) => hash,
                None if value.kind().description().is_hashable => Ok(self.identity_hash(value)),
                None => Err(self.unhashable(value)),
            };
        }
        let method = self.lookup(self.class_of(value), self.names.hash);
        if method == Some(Value::NONE) {
            return Err(self.unhashable(value));
        } else if method == self.lookup(self.class(Kind::Instance), self.names.hash) {
            return Ok(self.identity_hash(value));
        }
        match self.call_special(value, self.names.hash, &[])? {
            Some(hash) if hash.is_int() => match hash.saturated_int() {
                Some(hash) if hash != -1 && hash != i64::MIN && hash != i64::MAX => Ok(hash),
                _ => self.hash(hash.unwrapped()),
            },
            Some(_) => raise!(self, TypeError, "__hash__ method should return an integer"),
            None => Ok(self.identity_hash(value)),
        }
    }

    pub fn identity_hash(&mut self, value: Value) -> i64 {
        (self.heap.identity(value) >> 4) as i64
    }

    pub fn unhashable(&mut self, value: Value) -> Raised {
        self.type_error(format!("unhashable type: '{}'", self.type_name(value)))
    }
}

//! Pickles, and the jar in which a code object keeps them.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Code, JarOffset, file};
use crate::limits;
use crate::literal::{FloatBits, Literal};

#[derive(Clone, Debug, PartialEq)]
pub enum Pickle {
    Integer(i32),
    Long(BigInt),
    Float(FloatBits),
    Complex { real: FloatBits, imaginary: FloatBits },
    String(String),
    Code(Box<Code>),
    Indirection(JarOffset),
}

impl Pickle {
    /// Its bytes in a file, padding included.
    pub fn size(&self) -> u32 {
        file::pickle_size(self)
    }

    /// Whether an int has few enough digits for a Long.
    pub(super) fn holds_as_long(value: &BigInt) -> bool {
        // A digit holds between 3 and 4 bits, so few values have to be spelt out.
        let (bits, digits) = (value.bits() as usize, limits::INTEGER_DIGITS);
        bits <= 3 * digits || (bits <= 4 * digits && value.magnitude().to_string().len() <= digits)
    }

    /// `None` for the literals that the report has no pickle for, and ints too large for a Long.
    pub fn from_literal(literal: &Literal) -> Option<Self> {
        Some(match literal {
            Literal::Int(value) if Self::holds_as_long(value) => {
                value.to_i32().map_or_else(|| Self::Long(value.clone()), Self::Integer)
            }
            &Literal::Float(value) => Self::Float(value),
            &Literal::Complex { real, imaginary } => Self::Complex { real, imaginary },
            Literal::Str(text) => Self::String(text.clone()),
            _ => return None,
        })
    }

    /// `None` for code and indirections.
    pub fn to_literal(&self) -> Option<Literal> {
        Some(match self {
            &Self::Integer(value) => Literal::Int(value.into()),
            Self::Long(value) => Literal::Int(value.clone()),
            &Self::Float(value) => Literal::Float(value),
            &Self::Complex { real, imaginary } => Literal::Complex { real, imaginary },
            Self::String(text) => Literal::Str(text.clone()),
            Self::Code(_) | Self::Indirection(_) => return None,
        })
    }
}

/// Pickles in file order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Jar {
    pickles: Vec<(JarOffset, Pickle)>,
    size: u32,
}

impl Jar {
    /// A jar in which NEW can reach all of `pickles`, and the offset that it must use for each.
    ///
    /// If some lie too far in, the jar starts with an Indirection to each of those. `None` if even
    /// the indirections are out of reach, which takes more than 65,528 pickles.
    pub fn pack(pickles: Vec<Pickle>) -> Option<(Self, Vec<JarOffset>)> {
        let plain: Self = pickles.into_iter().collect();
        let step = Pickle::Indirection(JarOffset(0)).size();
        let room = |far: usize| u32::try_from(far).unwrap_or(u32::MAX).saturating_mul(step);
        let shifted = |offset: JarOffset, far| JarOffset(offset.0.saturating_add(room(far)));

        let offsets: Vec<_> = plain.iter().map(|(offset, _)| offset).collect();
        let Some(last) = offsets.len().checked_sub(1) else { return Some((plain, offsets)) };
        let far =
            (0..=last).find(|&far| shifted(offsets[last - far], far) <= JarOffset::LAST_NEAR)?;
        if far == 0 {
            return Some((plain, offsets));
        }

        let mut jar = Self::default();
        let mut offsets: Vec<_> = offsets.into_iter().map(|offset| shifted(offset, far)).collect();
        for offset in &mut offsets[last + 1 - far..] {
            *offset = jar.push(Pickle::Indirection(*offset));
        }
        jar.pickles
            .extend(plain.pickles.into_iter().map(|(at, pickle)| (shifted(at, far), pickle)));
        jar.size = jar.size.saturating_add(plain.size);
        Some((jar, offsets))
    }

    /// Adds a pickle at the end, where NEW may not reach it: see [`Self::pack`].
    pub fn push(&mut self, pickle: Pickle) -> JarOffset {
        let offset = JarOffset(self.size);
        self.size = self.size.saturating_add(pickle.size());
        self.pickles.push((offset, pickle));
        offset
    }

    /// How many pickles come before the one that starts at `offset`.
    pub fn position(&self, offset: JarOffset) -> Option<usize> {
        self.pickles.binary_search_by_key(&offset, |&(start, _)| start).ok()
    }

    /// The pickle that starts at `offset`.
    pub fn get(&self, offset: JarOffset) -> Option<&Pickle> {
        Some(&self.pickles[self.position(offset)?].1)
    }

    /// Like [`Self::get`], but follows an Indirection. It never gives one: they do not chain.
    pub fn resolve(&self, offset: JarOffset) -> Option<&Pickle> {
        match self.get(offset)? {
            &Pickle::Indirection(target) => {
                self.get(target).filter(|pickle| !matches!(pickle, Pickle::Indirection(_)))
            }
            pickle => Some(pickle),
        }
    }

    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (JarOffset, &Pickle)> + ExactSizeIterator {
        self.pickles.iter().map(|(offset, pickle)| (*offset, pickle))
    }

    /// In bytes, which is also the offset of the next pickle.
    pub fn size(&self) -> u32 {
        self.size
    }

    /// The position and the target of each Indirection. Changing a target moves nothing.
    pub(super) fn indirections_mut(&mut self) -> impl Iterator<Item = (usize, &mut JarOffset)> {
        self.pickles.iter_mut().enumerate().filter_map(|(position, (_, pickle))| match pickle {
            Pickle::Indirection(target) => Some((position, target)),
            _ => None,
        })
    }
}

impl FromIterator<Pickle> for Jar {
    fn from_iter<Pickles: IntoIterator<Item = Pickle>>(pickles: Pickles) -> Self {
        let mut jar = Self::default();
        for pickle in pickles {
            jar.push(pickle);
        }
        jar
    }
}

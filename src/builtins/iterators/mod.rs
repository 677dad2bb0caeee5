//! iterators.

pub mod index;

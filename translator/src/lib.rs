//! Python to casm, and casm to Mamba, as pure functions.
//!
//! This crate is a part of `mambavm`, which pins its exact version. Programs should use the
//! `mambavm` crate, whose interface is stable.

#![forbid(unsafe_code)]

mod allocate;
pub mod analysis;
pub mod budget;
mod check;
mod emit;
mod ir;
mod lower;
mod optimise;
mod passes;
pub mod python;
mod translate;
mod translated;

pub use check::check;
pub use passes::{Pass, Passes, UnknownPass};
pub use translate::{translate, translate_part, translate_with};
pub use translated::{Level, Residence, Settings, SourceMap, Translated, Variable};

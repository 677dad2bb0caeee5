//! The two machines as data: instruction tables, text syntaxes and file formats. Nothing here runs.
//!
//! This crate is a part of `mambavm`, which pins its exact version. Programs should use the
//! `mambavm` crate, whose interface is stable.

#![forbid(unsafe_code)]

pub mod casm;
pub mod diagnostic;
pub mod limits;
pub mod literal;
pub mod mamba;
pub mod operator;
pub mod outline;
pub mod symbol;
pub mod text;

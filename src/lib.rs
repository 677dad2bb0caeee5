//! Two virtual machines for casm.

#![allow(dead_code, unused_imports)]

mod builtins;
mod engine;
mod import;
mod runtime;

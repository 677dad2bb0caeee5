//! model.

pub mod class;
pub mod class_statement;
pub mod descriptor;
pub mod function;
pub mod generator;
pub mod module;
pub mod object;
pub mod singleton;
pub mod traceback;

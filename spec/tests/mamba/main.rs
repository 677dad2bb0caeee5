//! The Mamba instruction set, file format and assembly syntax.

mod foreign;

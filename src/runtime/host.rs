//! What a program sees of the world outside.

use std::io::{BufRead, Write};

pub struct Host {
    pub input: Box<dyn BufRead>,
    pub output: Box<dyn Write>,
    pub errors: Box<dyn Write>,
}

//! Code objects to bytes, little-endian.

use super::{ALIGNMENT, STAR_BIT, metadata, tag};
use crate::mamba::{Code, LineRange, Pickle, Signature};

/// The file for a code object. If the code passes `verify`, then `read` gives it back.
pub fn write(code: &Code) -> Vec<u8> {
    let mut writer = Writer { bytes: Vec::new(), omits_jars: false };
    writer.code(code);
    writer.bytes
}

/// A jar knows its own size, so measuring nested code stays linear.
pub fn pickle_size(pickle: &Pickle) -> u32 {
    let mut writer = Writer { bytes: Vec::new(), omits_jars: true };
    writer.pickle(pickle);
    let omitted = if let Pickle::Code(code) = pickle { code.jar.size() } else { 0 };
    u32::try_from(writer.bytes.len()).unwrap_or(u32::MAX).saturating_add(omitted)
}

struct Writer {
    bytes: Vec<u8>,
    omits_jars: bool,
}

impl Writer {
    fn u16(&mut self, value: u16) {
        self.bytes.extend(value.to_le_bytes());
    }

    fn u32(&mut self, value: u32) {
        self.bytes.extend(value.to_le_bytes());
    }

    fn terminated(&mut self, text: &str) {
        self.bytes.extend(text.as_bytes());
        self.bytes.push(0);
    }

    fn align(&mut self) {
        self.bytes.resize(self.bytes.len().next_multiple_of(ALIGNMENT), 0);
    }

    fn pickle(&mut self, pickle: &Pickle) {
        match pickle {
            Pickle::Integer(value) => {
                self.u32(tag::INTEGER);
                self.u32(value.cast_unsigned());
            }
            Pickle::Long(value) => {
                self.u32(tag::LONG);
                self.terminated(&value.to_string());
            }
            Pickle::Float(value) => {
                self.u32(tag::FLOAT);
                self.bytes.extend(value.get().to_le_bytes());
            }
            Pickle::Complex { real, imaginary } => {
                self.u32(tag::COMPLEX);
                self.bytes.extend(real.get().to_le_bytes());
                self.bytes.extend(imaginary.get().to_le_bytes());
            }
            Pickle::String(text) => {
                self.u32(tag::STRING);
                self.u32(text.len() as u32);
                self.bytes.extend(text.as_bytes());
            }
            Pickle::Code(code) => self.code(code),
            Pickle::Indirection(target) => {
                self.u32(tag::INDIRECTION);
                self.u32(target.0);
            }
        }
        self.align();
    }

    fn code(&mut self, code: &Code) {
        self.u32(tag::CODE);
        self.u16(code.register_count);
        self.u32(code.instructions.len() as u32);
        for instruction in &code.instructions {
            self.u32(instruction.encode());
        }
        self.signature(&code.signature);

        self.u16(code.handlers.len() as u16);
        let (lines, further_lines) = code.lines.split_at(code.lines.len().min(u16::MAX.into()));
        self.u16(lines.len() as u16);
        let handlers = code.handlers.iter().map(|row| [row.first, row.last, row.target]);
        let lines = lines.iter().map(|row| [row.first, row.last, row.line.0]);
        for field in handlers.chain(lines).flatten() {
            self.u32(field);
        }

        self.u16(code.names.len() as u16);
        self.offsets(code.names.iter().map(|name| name.len() + 1));
        for name in &code.names {
            self.terminated(name);
        }
        self.jar(code, further_lines);
    }

    fn signature(&mut self, signature: &Signature) {
        let byte = |star: bool, count: u8| if star { STAR_BIT | count } else { count };
        self.u16(u16::from_be_bytes([
            byte(signature.star, signature.without_defaults() as u8),
            byte(signature.star_star, signature.with_defaults),
        ]));
        let mut sorted: Vec<_> = signature.names.iter().zip(0..=u8::MAX).collect();
        sorted.sort();
        self.offsets(sorted.iter().map(|(name, _)| name.len() + 2));
        for (name, position) in sorted {
            self.terminated(name);
            self.bytes.push(position);
        }
    }

    /// Where each entry of the table that follows will start.
    fn offsets(&mut self, sizes: impl Iterator<Item = usize>) {
        let mut offset = 0;
        for size in sizes {
            self.u32(offset as u32);
            offset += size;
        }
    }

    fn jar(&mut self, code: &Code, further_lines: &[LineRange]) {
        self.u32(code.jar.iter().len() as u32 + u32::from(code.metadata.is_some()));
        self.align();
        if !self.omits_jars {
            for (_, pickle) in code.jar.iter() {
                self.pickle(pickle);
            }
        }
        if let Some(metadata) = &code.metadata {
            self.pickle(&Pickle::String(metadata::encode(metadata, further_lines)));
        }
    }
}

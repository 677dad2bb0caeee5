//! Building text whose size the program chooses.

use crate::runtime::prelude::*;

/// A string that grows within the limits.
pub struct Output(String);

impl Output {
    /// `capacity` is a guess, no larger than text that exists already.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self(String::with_capacity(capacity))
    }

    /// With room for a template and a few short values.
    #[inline]
    pub fn for_template(template: &str) -> Self {
        Self::with_capacity(template.len() + 48)
    }

    #[inline(always)]
    pub fn push(&mut self, vm: &mut Vm, text: &str) -> Result<()> {
        if text.len() > self.0.capacity() - self.0.len() {
            self.grow(vm, text.len())?;
        }
        // Most pieces of a template are too short to be worth a call of `memcpy`.
        match *text.as_bytes() {
            [] => {}
            [byte] => self.0.push((byte & 0x7F).into()),
            _ => self.0.push_str(text),
        }
        Ok(())
    }

    #[inline]
    pub fn push_character(&mut self, vm: &mut Vm, character: char) -> Result<()> {
        self.push(vm, character.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    pub fn push_int(&mut self, vm: &mut Vm, number: i64) -> Result<()> {
        self.push(vm, itoa::Buffer::new().format(number))
    }

    #[cold]
    fn grow(&mut self, vm: &mut Vm, additional: usize) -> Result<()> {
        let additional = additional.max(self.0.len() / 2).max(64);
        vm.reserve_items::<u8>(self.0.len() + additional)?;
        self.0.reserve_exact(additional);
        Ok(())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    #[inline]
    pub fn finish(self, vm: &mut Vm) -> Result<Gc<Str>> {
        vm.checked_string(&self.0)
    }
}

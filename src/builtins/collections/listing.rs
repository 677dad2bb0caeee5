//! Builds the text that shows a container, within the memory limit.

use std::fmt::Write;

use crate::runtime::prelude::*;

pub struct Listing(String);

impl Listing {
    pub fn new(opening: &str) -> Self {
        const USUAL_LENGTH: usize = 64;
        let mut text = String::with_capacity(USUAL_LENGTH);
        text.push_str(opening);
        Self(text)
    }

    /// The reprs of some items, with commas between them.
    pub fn of(
        vm: &mut Vm,
        opening: &str,
        items: impl Iterator<Item = Value>,
        closing: &str,
    ) -> Result<Gc<Str>> {
        let mut listing = Self::new(opening);
        for (index, item) in items.enumerate() {
            listing.push_repr(vm, if index == 0 { "" } else { ", " }, item)?;
        }
        listing.finish(vm, closing)
    }

    pub fn push(&mut self, vm: &mut Vm, text: &str) -> Result<()> {
        self.make_room(vm, text.len())?;
        self.0.push_str(text);
        Ok(())
    }

    pub fn push_repr(&mut self, vm: &mut Vm, separator: &str, item: Value) -> Result<()> {
        const LONGEST_SMALL_INT: usize = 20;
        vm.tick()?;
        self.push(vm, separator)?;
        if let Some(int) = item.as_small_int() {
            self.make_room(vm, LONGEST_SMALL_INT)?;
            write!(self.0, "{int}").expect("a String takes any text");
            return Ok(());
        }
        let text = vm.repr(item)?;
        self.push(vm, text.as_str())
    }

    pub fn finish(mut self, vm: &mut Vm, closing: &str) -> Result<Gc<Str>> {
        self.push(vm, closing)?;
        vm.checked_string(&self.0)
    }

    fn make_room(&mut self, vm: &mut Vm, additional: usize) -> Result<()> {
        let needed = self.0.len() + additional;
        if needed > self.0.capacity() {
            vm.reserve(needed + needed / 2)?;
            self.0.reserve_exact(additional + needed / 2);
        }
        Ok(())
    }
}

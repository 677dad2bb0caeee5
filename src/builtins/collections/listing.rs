//! Builds the text that shows a container.

use crate::builtins::formatting::output::Output;
use crate::runtime::prelude::*;

pub struct Listing(Output);

impl Listing {
    pub fn new(vm: &mut Vm, opening: &str) -> Result<Self> {
        let mut output = Output::for_template(opening);
        output.push(vm, opening)?;
        Ok(Self(output))
    }

    /// The reprs of some items, with commas between them.
    pub fn of(
        vm: &mut Vm,
        opening: &str,
        items: impl Iterator<Item = Value>,
        closing: &str,
    ) -> Result<Gc<Str>> {
        let mut listing = Self::new(vm, opening)?;
        for (index, item) in items.enumerate() {
            listing.push_repr(vm, if index == 0 { "" } else { ", " }, item)?;
        }
        listing.finish(vm, closing)
    }

    pub fn push_repr(&mut self, vm: &mut Vm, separator: &str, item: Value) -> Result<()> {
        vm.tick()?;
        self.0.push(vm, separator)?;
        if let Some(int) = item.as_small_int() {
            return self.0.push_int(vm, int);
        }
        let text = vm.repr(item)?;
        self.0.push(vm, text.as_str())
    }

    pub fn finish(mut self, vm: &mut Vm, closing: &str) -> Result<Gc<Str>> {
        self.0.push(vm, closing)?;
        self.0.finish(vm)
    }
}

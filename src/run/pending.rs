//! Stands in for the engines until they exist. Their own methods and fields shadow these.

use std::rc::Rc;

use crate::engine::{Body, Engines};
use crate::runtime::execution::{Code, SourceFile};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

#[derive(Default)]
pub struct Switches {
    pub fuses: bool,
    pub is_counting: bool,
    pub tally: Tally,
}
#[derive(Default)]
pub struct Tally {
    pub instructions: u64,
    pub dispatches: u64,
}
impl Tally {
    pub fn forms(&self) -> impl Iterator<Item = (&str, u64)> {
        std::iter::empty()
    }
}
impl std::ops::Deref for Engines {
    type Target = Switches;
    fn deref(&self) -> &Switches {
        Box::leak(Box::default())
    }
}
impl std::ops::DerefMut for Engines {
    fn deref_mut(&mut self) -> &mut Switches {
        Box::leak(Box::default())
    }
}

pub trait PendingBody {
    fn path(&self) -> &[u32] {
        &[]
    }
    fn counts(&self) -> Vec<u64> {
        Vec::new()
    }
}
impl PendingBody for Body {}

pub trait Pending {
    fn missing<T>(&mut self) -> Result<T>;
    fn load_casm(
        &mut self,
        _: &mambavm_spec::casm::Function,
        _: Gc<Module>,
        _: Rc<SourceFile>,
    ) -> Result<Gc<Code>> {
        self.missing()
    }
    fn load_mamba(
        &mut self,
        _: &mambavm_spec::mamba::Verified,
        _: Gc<Module>,
        _: Rc<SourceFile>,
    ) -> Result<Gc<Code>> {
        self.missing()
    }
    fn run_module(&mut self, _: Gc<Code>) -> Result<Value> {
        self.missing()
    }
}
impl Pending for Vm {
    fn missing<T>(&mut self) -> Result<T> {
        raise!(self, NotImplementedError, "this build has no engines yet")
    }
}

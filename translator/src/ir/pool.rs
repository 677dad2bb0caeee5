//! The constants and names of a whole file, each stored once.

use std::ops::Index;

use indexmap::IndexSet;
use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::Helper;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Literal(Literal),
    Helper(Helper),
    Unbound,
    /// An index into the nested functions of whichever function uses it.
    Code(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConstantId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameId(u32);

#[derive(Debug, Default)]
pub struct Pool {
    constants: IndexSet<Constant, FxBuildHasher>,
    names: IndexSet<String, FxBuildHasher>,
}

impl Pool {
    pub fn constant(&mut self, constant: Constant) -> ConstantId {
        ConstantId(self.constants.insert_full(constant).0 as u32)
    }

    pub fn name(&mut self, name: String) -> NameId {
        NameId(self.names.insert_full(name).0 as u32)
    }
}

impl Index<ConstantId> for Pool {
    type Output = Constant;

    fn index(&self, id: ConstantId) -> &Constant {
        &self.constants[id.0 as usize]
    }
}

impl Index<NameId> for Pool {
    type Output = str;

    fn index(&self, id: NameId) -> &str {
        &self.names[id.0 as usize]
    }
}

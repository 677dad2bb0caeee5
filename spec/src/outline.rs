//! What a caller must know about a function, on either machine.

/// How many parameters of each kind a function has.
///
/// A frame holds them in this order: positional, keyword-only, `*`, `**`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize,
)]
pub struct Parameters {
    pub positional: u32,
    /// How many of the positional ones, from the first, cannot be given by name.
    pub positional_only: u32,
    pub keyword_only: u32,
    pub star: bool,
    pub star_star: bool,
}

impl Parameters {
    pub fn count(self) -> usize {
        self.positional as usize
            + self.keyword_only as usize
            + usize::from(self.star)
            + usize::from(self.star_star)
    }
}

/// A function without its instructions.
///
/// A call fills the start of the new frame with the parameters, then a fresh cell for each cell
/// variable, then the closure's cell for each free variable.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    pub name: String,
    /// Python's `__qualname__`.
    pub qualified_name: String,
    pub documentation: Option<String>,
    pub parameters: Parameters,
    /// One name for each of `parameters`.
    pub parameter_names: Vec<String>,
    /// A cell starts with the value of the first parameter of its name, if there is one.
    pub cell_variables: Vec<String>,
    pub free_variables: Vec<String>,
    pub is_generator: bool,
}

impl Outline {
    /// How many slots a call fills.
    pub fn entry_slots(&self) -> usize {
        self.parameters.count() + self.cell_variables.len() + self.free_variables.len()
    }

    /// The slot of the `__class__` cell, which `super()` reads along with the first parameter.
    pub fn class_cell_slot(&self) -> Option<usize> {
        let index = self.free_variables.iter().position(|name| name == "__class__")?;
        Some(self.parameters.count() + self.cell_variables.len() + index)
    }
}

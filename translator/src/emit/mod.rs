//! From allocated statements to Mamba words, with the long forms for whatever does not fit a field.

mod far;
mod moves;
mod tables;
mod window;
mod words;

use mambavm_spec::mamba::{Code, Instruction, NameIndex, Register};

pub use window::Window;

use crate::allocate::Allocation;
use crate::ir::{Body, ConstantId, Pool};

/// A limit of the format that a function exceeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Overflow {
    #[error("it needs more than {} registers", Register::LOCAL_COUNT)]
    Registers,
    #[error("its cells must stay where builtins find them, and leave no near register to work in")]
    Cells,
    #[error("it uses more than {} cells, and locals that are in no register", NameIndex::COUNT)]
    Names,
    #[error("it has more constants than NEW can reach")]
    Constants,
    #[error("a jump is longer than JUMP can reach")]
    Jump,
    #[error("more than {} ranges of it have handlers", u16::MAX)]
    Rows,
}

/// A code object that still lacks its jar, signature and metadata.
pub struct Emitted {
    /// Each `NEW` of a pickle holds an index into `pickles` in place of an offset.
    pub code: Code,
    pub pickles: Vec<ConstantId>,
    /// What `$pickle` reaches, from the end of the jar.
    pub far_pickles: Vec<ConstantId>,
    /// For each word, its casm instruction.
    pub origins: Vec<Option<u32>>,
    /// For each statement, its first word; then the number of words.
    pub starts: Vec<u32>,
}

/// The code starts by loading `globals`. If its tables are too small, the window is widened.
pub fn emit(
    body: &Body,
    allocation: &Allocation,
    window: &mut Window,
    globals: &[(ConstantId, Register)],
    pool: &mut Pool,
) -> Result<Emitted, Overflow> {
    let mut written = words::write(body, allocation, window, globals, pool);
    if written.names.len() > NameIndex::COUNT || written.pickles.len() > far::NEAR_PICKLES {
        window.add_porch()?;
        written = words::write(body, allocation, window, globals, pool);
    }
    if written.names.len() > NameIndex::COUNT {
        return Err(Overflow::Names);
    }
    let instructions = tables::link(&written.words, &written.block_starts)?;
    let used = instructions.iter().copied().filter_map(Instruction::highest_register);
    let highest = used.fold(window.highest_tenant(), Register::max);
    let code = Code {
        register_count: highest.0 + 1 - Register::GLOBAL_COUNT,
        instructions,
        handlers: tables::handlers(&written.words, &written.block_starts)?,
        lines: tables::lines(&written.words),
        names: written.names,
        ..Code::default()
    };
    let origins = written.words.iter().map(|word| word.site.origin).collect();
    let words::Written { pickles, far_pickles, statement_starts: starts, .. } = written;
    Ok(Emitted { code, pickles, far_pickles, origins, starts })
}

//! Translating a whole file: every function is drafted, the G registers are shared out among the
//! drafts, and then each is finished.

mod draft;
mod finish;
mod variables;

use mambavm_spec::casm::Function;
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::mamba;

use draft::Draft;

use crate::budget::Budget;
use crate::ir::Pool;
use crate::optimise::constants::{Demand, Globals};
use crate::{Level, Pass, Passes, Settings, Translated};

/// Translates a file, given as its `<start>` function.
///
/// It fails only for a function that is too large for the format.
pub fn translate(
    start: &Function,
    file_name: &str,
    level: Level,
) -> Result<Translated, Diagnostic> {
    translate_with(start, file_name, level.into())
}

/// The same, with a choice of passes.
pub fn translate_with(
    start: &Function,
    file_name: &str,
    settings: Settings,
) -> Result<Translated, Diagnostic> {
    translate_part(start, "", file_name, settings)
}

/// The same for a part of a file, whose qualified names start with `prefix`.
pub fn translate_part(
    start: &Function,
    prefix: &str,
    file_name: &str,
    Settings { level, passes }: Settings,
) -> Result<Translated, Diagnostic> {
    let mut file =
        File { level, passes, pool: Pool::default(), globals: Globals::default(), work: 0 };
    let mut demand = Demand::default();
    let draft = Draft::new(start, prefix, &mut demand, &mut file);
    if passes.contains(Pass::Constants) {
        file.globals = Globals::choose(demand, &file.pool);
    }
    let (code, map) = draft.finish(Some(file_name), &mut file)?;
    let code = mamba::verify(code).map_err(|error| {
        Diagnostic::error(0..0, format!("the translation is not valid Mamba code: {error}"))
    })?;
    Ok(Translated { code, map, work: file.work })
}

/// What the functions of a file share.
struct File {
    level: Level,
    passes: Passes,
    pool: Pool,
    globals: Globals,
    work: u64,
}

impl File {
    /// Runs a task that may take `limit` steps.
    fn meter<T>(&mut self, limit: usize, task: impl FnOnce(&mut Pool, &mut Budget) -> T) -> T {
        let mut budget = Budget::new(limit);
        let outcome = task(&mut self.pool, &mut budget);
        self.work += budget.spent();
        outcome
    }
}

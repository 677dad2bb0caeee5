//! The choices that a caller of the library has.

use mambavm_translator::{Level, Passes};

use crate::engine::{Dispatch, Engine};
use crate::run::Configuration;
use crate::runtime::Limits;

/// How to translate, run or compare a program.
///
/// ```
/// use mambavm::{Engine, Options};
///
/// let for_marking = Options::new().engine(Engine::Stack).max_steps(1 << 30).max_memory(256 << 20);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) configuration: Configuration,
    pub(super) limits: Limits,
    pub(super) allows_files: bool,
    pub(super) arguments: Vec<String>,
    pub(super) studies: bool,
}

impl Options {
    /// The register engine at its fastest, with no limit on steps or memory and no use of `open`.
    pub fn new() -> Self {
        Self::default()
    }

    /// The engine that runs the program. A comparison always uses both.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.configuration.engine = engine;
        self
    }

    /// Whether the translator optimises. `false` is `-O0`.
    pub fn optimise(mut self, optimises: bool) -> Self {
        self.configuration.level = if optimises { Level::Optimised } else { Level::Plain };
        self
    }

    /// Which passes the translator runs, if it optimises: `--passes`.
    ///
    /// ```
    /// let options = mambavm::Options::new().passes("all,-invert".parse()?);
    /// # Ok::<(), mambavm::UnknownPass>(())
    /// ```
    pub fn passes(mut self, passes: Passes) -> Self {
        self.configuration.passes = passes;
        self
    }

    /// How the engines get from one instruction to the next: `--dispatch`.
    pub fn dispatch(mut self, dispatch: Dispatch) -> Self {
        self.configuration.dispatch = dispatch;
        self
    }

    /// Whether a comparison also measures each rung of its study: `--study`.
    ///
    /// ```
    /// use mambavm::{Options, Program};
    ///
    /// let program = Program::new("sum.py", "def f(a, b): return a + b\nf(1, 2)")?;
    /// for rung in program.compare(&Options::new().study(true), "")?.study() {
    ///     println!("{:?}, {}: {}", rung.engine(), rung.name(), rung.measurement().dispatches());
    /// }
    /// # Ok::<(), mambavm::Error>(())
    /// ```
    pub fn study(mut self, studies: bool) -> Self {
        self.studies = studies;
        self
    }

    /// Whether an engine joins instructions to save dispatches. `false` is `--no-fuse`.
    pub fn fuse(mut self, fuses: bool) -> Self {
        self.configuration.fuses = fuses;
        self
    }

    /// Stops the program after this many instructions. The work of builtins counts too.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.limits.steps = Some(steps);
        self
    }

    /// Stops the program if its live objects need more than this many bytes.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.limits.memory = Some(bytes);
        self
    }

    /// Raises `RecursionError` beyond this many calls in progress.
    pub fn max_depth(mut self, calls: usize) -> Self {
        self.limits.depth = Some(calls);
        self
    }

    /// Whether the program may `open` files, with all the rights of this process.
    pub fn allow_files(mut self, allows: bool) -> Self {
        self.allows_files = allows;
        self
    }

    /// What follows the program's name in `sys.argv`.
    pub fn arguments(mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.arguments = arguments.into_iter().map(Into::into).collect();
        self
    }
}

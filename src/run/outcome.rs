//! How a run ended, and the exit status that says so.

/// The exit statuses that mambavm itself chooses.
pub mod status {
    pub const FINE: u8 = 0;
    pub const EXCEPTION: u8 = 1;
    /// A case of `test` failed, or `check` denied a warning.
    pub const FAILED: u8 = 1;
    /// Bad usage, or a file that cannot be loaded.
    pub const REFUSED: u8 = 2;
    pub const DISAGREEMENT: u8 = 3;
    pub const LIMIT: u8 = 4;
}

/// Why a program stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It came to its end.
    Finished,
    /// It called `exit`, or raised `SystemExit`.
    Exited,
    /// It raised an exception that nothing caught.
    Exception,
    /// It used all the steps that it was allowed.
    StepLimit,
    /// It needed more memory than it was allowed.
    MemoryLimit,
    /// Whoever was reading its output, or watching it run, went away.
    Abandoned,
}

/// What became of one run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub(super) ending: Ending,
    pub(super) exit_status: u8,
    pub(super) report: String,
    /// The exception that ended it came from Ctrl-C.
    pub(super) is_by_interrupt: bool,
}

impl Outcome {
    pub(super) fn new(ending: Ending, report: String) -> Self {
        let exit_status = match ending {
            Ending::Finished | Ending::Exited | Ending::Abandoned => status::FINE,
            Ending::Exception => status::EXCEPTION,
            Ending::StepLimit | Ending::MemoryLimit => status::LIMIT,
        };
        Self { ending, exit_status, report, is_by_interrupt: false }
    }

    /// Why the program stopped.
    pub fn ending(&self) -> Ending {
        self.ending
    }

    /// The status with which `mambavm run` would exit.
    pub fn exit_status(&self) -> u8 {
        self.exit_status
    }

    /// What `mambavm run` would add to standard error, such as a traceback. It is often empty.
    pub fn report(&self) -> &str {
        &self.report
    }

    pub(crate) fn is_by_interrupt(&self) -> bool {
        self.is_by_interrupt
    }

    pub(crate) fn is_at_limit(&self) -> bool {
        matches!(self.ending, Ending::StepLimit | Ending::MemoryLimit)
    }
}

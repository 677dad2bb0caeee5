//! What outlasts the runs of one program, so that a replay reads and writes nothing again.

use std::cell::Cell;
use std::io::{self, BufReader, Write};
use std::rc::Rc;

use crate::runtime::{Clock, Files, Host, Journal};
use crate::tools::compare::{Input, make_repeatable};

pub struct World {
    pub input: Input,
    pub journal: Journal,
    /// The input is also where commands come from, so no more of it is read than is asked for.
    is_input_shared: bool,
    /// Those of standard output and of standard error.
    progress: [Rc<Progress>; 2],
    /// The seed and the clock of the first run.
    start: Option<(u64, Clock)>,
}

/// In bytes of one stream.
#[derive(Default)]
struct Progress {
    of_this_run: Cell<usize>,
    shown: Cell<usize>,
}

impl World {
    /// Without an input of its own, the program has standard input.
    pub fn new(input: Option<Input>) -> Self {
        let (is_input_shared, (journal, progress, start)) = (input.is_none(), Default::default());
        let input = input.unwrap_or_else(|| Input::new(io::stdin()));
        Self { input, journal, is_input_shared, progress, start }
    }

    /// The host of the next run. For a lockstep, it is like the lockstep's own.
    pub fn host(
        &mut self,
        equip: &dyn Fn(Host) -> Host,
        most_input: usize,
        is_lockstep: bool,
    ) -> Host {
        let capacity = if self.is_input_shared { 1 } else { 8 << 10 };
        let input = BufReader::with_capacity(capacity, self.input.replay(most_input));
        self.progress.iter().for_each(|progress| progress.of_this_run.set(0));
        let output = Once(io::stdout(), Rc::clone(&self.progress[0]));
        let errors = Once(io::stderr(), Rc::clone(&self.progress[1]));
        let mut host = equip(Host::new(Box::new(input), Box::new(output), Box::new(errors)));
        host.is_interactive = true;
        let (seed, clock) =
            self.start.get_or_insert((host.random_seed, host.clock.clone())).clone();
        if is_lockstep {
            let allows_files = !matches!(host.files, Files::Denied);
            make_repeatable(&mut host, allows_files);
        } else {
            self.journal.start_run();
            host.clock = clock;
            host.keep_journal(&self.journal);
        }
        host.random_seed = seed;
        host
    }

    /// Lets this run go another way from here, with output of its own.
    pub fn forget_the_rest(&self) {
        self.journal.forget_the_rest();
        self.progress.iter().for_each(|progress| progress.shown.set(progress.of_this_run.get()));
    }
}

/// A stream that drops what an earlier run has shown.
struct Once<W>(W, Rc<Progress>);

impl<W: Write> Write for Once<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Self(stream, progress) = self;
        let count = match progress.shown.get() - progress.of_this_run.get() {
            0 => stream.write(bytes)?,
            old => old.min(bytes.len()),
        };
        progress.of_this_run.update(|written| written + count);
        progress.shown.update(|shown| shown.max(progress.of_this_run.get()));
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

//! What a program sees of the world outside: streams, arguments, chance, time and files.

mod aside;
mod attributes;
mod background;
mod channel;
mod clock;
mod disk;
pub mod drawing;
mod files;
mod folders;
mod journal;
mod open_file;
#[cfg(target_family = "wasm")]
pub mod outer_time;
mod overlay;
mod zone;

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use attributes::{Attributes, Times};
pub use channel::Channel;
pub use clock::{Clock, Stopwatch};
pub use disk::{leads_to_nameless, make_link};
pub use files::{Access, Creation, Files, read_file};
pub use folders::real_path;
pub use journal::Journal;
use journal::Topic;
use open_file::OpenFile;
pub use overlay::{Change, Content, Overlay};
pub use zone::{Offset, Zone};

/// How many written bytes are gathered before the system gets them.
const BUFFER_SIZE: usize = 16 << 10;

/// The name of the encoding that a byte order mark stands for, unless that is UTF-8.
type Mark = Option<&'static str>;

type Reminder = Box<dyn FnMut(Option<&drawing::Drawing>)>;

pub struct Host {
    /// `sys.argv`, starting with the program's own name.
    pub arguments: Vec<String>,
    /// What `random` starts from, until the program seeds it.
    pub random_seed: u64,
    pub clock: Clock,
    pub zone: Zone,
    pub files: Files,
    /// There is one once the program has used a turtle or its screen.
    pub drawing: Option<drawing::Drawing>,
    pub window: Option<Box<dyn drawing::Window>>,
    /// Where there is no Ctrl-C, `Vm::interrupt` may ask for this to be called instead.
    pub on_interrupt: Option<Reminder>,
    /// Someone is watching the output, so each line is delivered as it ends.
    pub is_interactive: bool,
    /// What the byte order mark of the input said. It is `None` until text is first read.
    pub input_mark: Option<Mark>,
    /// Where `os.chdir` has gone. The process stays where it was, for the sake of the next run.
    folder: Option<PathBuf>,
    /// What `os.umask` has set. That of the process stays too.
    mask: Option<u32>,
    journal: Option<Journal>,
    input: Box<dyn BufRead>,
    /// How many bytes `input` is known to have at hand, so that reading them cannot wait.
    input_at_hand: usize,
    output: Box<dyn Write>,
    pending_output: Vec<u8>,
    errors: Box<dyn Write>,
    /// Every file with pending writes, even those that the program has let go of.
    unflushed_files: Vec<Rc<OpenFile>>,
}

impl Host {
    /// A host with these streams, the real clock and files, and a fresh seed.
    pub fn new(input: Box<dyn BufRead>, output: Box<dyn Write>, errors: Box<dyn Write>) -> Self {
        Self {
            arguments: Vec::new(),
            random_seed: RandomState::new().hash_one(()),
            clock: Clock::real(),
            zone: Zone::default(),
            files: Files::Real,
            drawing: None,
            window: None,
            on_interrupt: None,
            is_interactive: false,
            input_mark: None,
            input,
            input_at_hand: 0,
            folder: None,
            mask: None,
            journal: None,
            output,
            pending_output: Vec::new(),
            errors,
            unflushed_files: Vec::new(),
        }
    }

    /// A host with the streams of this process.
    pub fn standard() -> Self {
        let (input, output, errors) = (io::stdin().lock(), io::stdout(), io::stderr());
        let is_interactive = output.is_terminal();
        Self { is_interactive, ..Self::new(Box::new(input), Box::new(output), Box::new(errors)) }
    }

    /// Puts a journal between the program and the clock and the files.
    pub fn keep_journal(&mut self, journal: &Journal) {
        self.clock = Clock::Journalled(Box::new(self.clock.clone()), journal.clone());
        self.journal = Some(journal.clone());
    }

    fn ask<T: Clone + 'static>(
        &self,
        topic: Topic,
        ask: impl FnOnce() -> io::Result<T>,
    ) -> io::Result<T> {
        match &self.journal {
            Some(journal) => journal.answer(topic, ask),
            None => ask(),
        }
    }

    /// For a run that is being abandoned, and whose writes another run makes.
    pub fn forget_pending_writes(&mut self) {
        self.unflushed_files.clear();
    }

    pub fn flush_output(&mut self) -> io::Result<()> {
        let written = self.output.write_all(&self.pending_output);
        self.pending_output.clear();
        written.and_then(|()| self.output.flush())
    }

    /// Flush the output first, so that the two streams stay in order.
    pub fn write_error(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.errors.write_all(bytes).and_then(|()| self.errors.flush())
    }

    /// At most `limit` bytes of a module's file as the program has left it, if there is one.
    /// A program may import even if it may not open files.
    pub fn read_module(&mut self, path: &Path, limit: usize) -> Option<io::Result<Vec<u8>>> {
        // A write that fails here is lost as it would be in a file that CPython has dropped.
        self.flush_files().ok();
        let path = match &self.files {
            Files::Overlay(overlay) => match overlay.on_disk(path) {
                Some(resolved) => resolved,
                None => return overlay.content(path).ok().map(Ok),
            },
            _ => path.to_owned(),
        };
        let read = || path.is_file().then(|| read_file(&path, limit)).transpose();
        self.ask(Topic::Fact, read).transpose()
    }

    /// Delivers all that was written to the output and to files. Call this when the program ends.
    pub fn finish(&mut self) -> io::Result<()> {
        self.flush_files().and(self.flush_output())
    }

    #[inline]
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.pending_output.len() + bytes.len() > BUFFER_SIZE {
            self.flush_output()?;
            if bytes.len() > BUFFER_SIZE {
                return self.output.write_all(bytes);
            }
        }
        self.pending_output.extend_from_slice(bytes);
        if self.is_interactive && bytes.contains(&b'\n') { self.flush_output() } else { Ok(()) }
    }

    fn read_input(&mut self, take: impl FnOnce(&[u8]) -> usize) -> io::Result<()> {
        if self.input_at_hand == 0 {
            // Whoever is to answer has to see the question first.
            self.flush_output()?;
        }
        let bytes = self.input.fill_buf()?;
        let taken = take(bytes);
        self.input_at_hand = bytes.len() - taken;
        self.input.consume(taken);
        Ok(())
    }

    /// Tries every file, and gives the first failure.
    fn flush_files(&mut self) -> io::Result<()> {
        let mut outcome = Ok(());
        for file in self.unflushed_files.drain(..) {
            file.is_listed.set(false);
            outcome = outcome.and(file.flush());
        }
        outcome
    }
}

/// How many bytes the process may reserve. Linux counts them against the limit on data too.
pub fn address_space() -> usize {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit};
        let limits = [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current);
        limits.into_iter().flatten().min().and_then(|it| it.try_into().ok()).unwrap_or(usize::MAX)
    }
    // WebAssembly has no way to reserve memory without taking it.
    #[cfg(not(unix))]
    if cfg!(target_family = "wasm") { 96 << 20 } else { usize::MAX }
}

//! One of the library's parsers, which `PARSER` in the environment names.
//!
//! Under the sanitizer, importing a module takes as long as hundreds of inputs. So one program reads
//! them in a loop, and another starts only when that reaches a limit.

#![no_main]

use std::collections::VecDeque;
use std::io::{self, Read, sink};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use mambavm::{Ending, Options, Program};

/// The name, the module and the code. That is given `text`, and the same again as its `first` line
/// and the `rest`.
#[rustfmt::skip]
const PARSERS: [(&str, &str, &str); 10] = [
    ("binascii", "binascii", "b, strict = binascii, lambda it: b.a2b_base64(it, strict_mode=True)
for decode in b.a2b_base64, strict, b.a2b_hex, b.a2b_qp, b.a2b_uu:
    try: decode(text.encode())
    except ValueError: pass"),
    ("colour", "turtle", "turtle.color(text)\nturtle.color()"),
    ("csv", "csv", "dialect = dict(zip(['delimiter', 'quotechar', 'escapechar'], first))
options = dict(strict='s' in first, skipinitialspace='i' in first, quoting=len(first) % 4)
list(csv.reader(rest.splitlines(True), **dialect, **options))"),
    ("datetime", "datetime", "datetime.datetime.strptime(rest, first)"),
    ("formatter", "string", "string.Formatter().format(text, 1.5, [7, 'a'], key={'a': 2})"),
    ("json", "json", "json.dumps(json.loads(text, strict=len(text) % 2))"),
    ("re", "re", "template, _, rest = rest.partition('\\n')
re.findall(first, rest), re.subn(first, template, rest)"),
    ("strftime", "time", "time.strftime(text, time.gmtime(len(text) ** 3))"),
    ("strptime", "time", "time.strptime(rest, first)"),
    ("struct", "struct",
        "struct.pack(first, *struct.unpack(first, rest.encode().ljust(struct.calcsize(first))))"),
];

fn source() -> String {
    let name = std::env::var("PARSER").unwrap_or_default();
    let Some((_, module, code)) = PARSERS.iter().find(|row| row.0 == name) else {
        panic!("PARSER must be one of {:?}", PARSERS.map(|row| row.0));
    };
    let code = code.replace('\n', "\n        ");
    format!(
        "import {module}
while True:
    text = bytes.fromhex(input()).decode(errors='replace')
    first, _, rest = text.partition('\\n')
    try:
        {code}
    except (NameError, ImportError):
        raise
    except Exception:
        pass
"
    )
}

/// The program's standard input.
struct Lines {
    unread: VecDeque<u8>,
    coming: Receiver<String>,
}

impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.unread.is_empty() {
            self.unread.extend(self.coming.recv().map_err(io::Error::other)?.bytes());
        }
        self.unread.read(buffer)
    }
}

/// A send waits until the program reads, and fails once it has ended.
fn start() -> SyncSender<String> {
    let (sender, coming) = sync_channel(0);
    thread::spawn(move || {
        let options = Options::new().max_steps(20_000_000).max_memory(32 << 20);
        let program = Program::new("fuzzed.py", source()).expect("it compiles");
        let mut lines = Lines { unread: VecDeque::new(), coming };
        let outcome = program.run(&options, &mut lines, sink(), sink()).expect("it starts");
        assert!(matches!(outcome.ending(), Ending::StepLimit | Ending::MemoryLimit), "{outcome:?}");
    });
    sender
}

static RUNNING: Mutex<Option<SyncSender<String>>> = Mutex::new(None);

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut running = RUNNING.lock().expect("a panic ends the process");
    let sender = running.get_or_insert_with(start);
    let digits: String = input.iter().map(|byte| format!("{byte:02x}")).collect();
    // The empty text is taken only when the program has finished with the line.
    if sender.send(digits + "\n").and_then(|()| sender.send(String::new())).is_err() {
        *running = None;
    }
});

//! One of the library's parsers, which `PARSER` in the environment names.

#![no_main]

use std::io::sink;
use std::sync::LazyLock;

use mambavm::{Options, Program};

/// Each is given `text`, and the same again as its `first` line and the `rest`.
#[rustfmt::skip]
const PARSERS: [(&str, &str); 10] = [
    ("binascii", "from binascii import *
for decode in a2b_base64, lambda it: a2b_base64(it, strict_mode=True), a2b_hex, a2b_qp, a2b_uu:
    try: print(decode(text.encode()))
    except ValueError: pass"),
    ("colour", "import turtle\nturtle.color(text)\nprint(turtle.color())"),
    ("csv", "import csv
dialect = dict(zip(['delimiter', 'quotechar', 'escapechar'], first))
options = dict(strict='s' in first, skipinitialspace='i' in first, quoting=len(first) % 4)
print(list(csv.reader(rest.splitlines(True), **dialect, **options)))"),
    ("datetime", "import datetime\nprint(datetime.datetime.strptime(rest, first))"),
    ("formatter", "import string\nprint(string.Formatter().format(text, 1.5, [7, 'a'], key={'a': 2}))"),
    ("json", "import json\nprint(json.dumps(json.loads(text, strict=len(text) % 2)))"),
    ("re", "import re
template, _, rest = rest.partition('\\n')
print(re.findall(first, rest), re.subn(first, template, rest))"),
    ("strftime", "import time\nprint(time.strftime(text, time.gmtime(len(text) ** 3)))"),
    ("strptime", "import time\nprint(time.strptime(rest, first))"),
    ("struct", "import struct
print(struct.pack(first, *struct.unpack(first, rest.encode().ljust(struct.calcsize(first)))))"),
];

static SOURCE: LazyLock<String> = LazyLock::new(|| {
    let name = std::env::var("PARSER").unwrap_or_default();
    let Some((_, parser)) = PARSERS.iter().find(|row| row.0 == name) else {
        panic!("PARSER must be one of {:?}", PARSERS.map(|row| row.0));
    };
    format!(
        "import sys\ntext = sys.stdin.read()\nfirst, _, rest = text.partition('\\n')\n{parser}\n"
    )
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let options = Options::new().max_steps(2_000_000).max_memory(32 << 20);
    let program = Program::new("fuzzed.py", SOURCE.clone()).expect("it compiles");
    program.run(&options, input, sink(), sink()).expect("it starts");
});

//! The library's parsers. The first byte chooses one, and the rest is its input.

#![no_main]

use std::io::sink;

use mambavm::{Options, Program};

const PROGRAMS: [&str; 5] = [
    "import json\nprint(json.dumps(json.loads(text)))",
    "import re\npattern, _, text = text.partition('\\n')\nprint(re.subn(pattern, r'[\\g<0>]', text))",
    "import struct\nprint(struct.pack(text, *struct.unpack(text, b'\\1' * struct.calcsize(text))))",
    "import csv\nprint(list(csv.reader(text.splitlines(True))))",
    "import binascii\nprint(binascii.a2b_base64(text), binascii.a2b_qp(text), binascii.a2b_uu(text))",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, input)) = bytes.split_first() else { return };
    let parser = PROGRAMS[usize::from(choice) % PROGRAMS.len()];
    let source = format!("import sys\ntext = sys.stdin.read()\n{parser}\n");
    let options = Options::new().max_steps(2_000_000).max_memory(32 << 20);
    let program = Program::new("fuzzed.py", source).expect("it compiles");
    program.run(&options, input, sink(), sink()).expect("it starts");
});

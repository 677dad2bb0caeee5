//! Files that were built straight from the report, by another writer.

use std::fs;

use mambavm_spec::mamba::{read, write};

const LITTLE_ENDIAN: [&str; 8] =
    ["calls", "handlers", "imports", "jumps", "library", "operations", "pickles", "registers"];

pub fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("{}/../tests/fixtures/foreign/{name}.pyc", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

#[test]
fn they_load_and_are_written_back_unchanged() {
    for name in LITTLE_ENDIAN {
        let file = fixture(name);
        assert_eq!(write(&read(&file).unwrap()), file, "{name}");
    }
}

#[test]
fn both_byte_orders_give_the_same_code() {
    assert_eq!(read(&fixture("pickles_big_endian")).unwrap(), read(&fixture("pickles")).unwrap());
}

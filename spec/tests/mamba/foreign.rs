//! Files that were built straight from the report, by another writer.

use mambavm_spec::mamba::{read, write};

use crate::{assert_listing_round_trips, repository_file};

pub const LITTLE_ENDIAN: [&str; 8] =
    ["calls", "handlers", "imports", "jumps", "library", "operations", "pickles", "registers"];

pub fn fixture(name: &str) -> Vec<u8> {
    repository_file(&format!("tests/fixtures/foreign/{name}.pyc"))
}

#[test]
fn they_load_and_are_written_back_unchanged() {
    for name in LITTLE_ENDIAN {
        let file = fixture(name);
        assert_eq!(write(&read(&file).unwrap()), file, "{name}");
    }
}

#[test]
fn their_listings_assemble_to_the_same_bytes() {
    for name in LITTLE_ENDIAN {
        assert_listing_round_trips(&read(&fixture(name)).unwrap());
    }
}

#[test]
fn both_byte_orders_give_the_same_code() {
    assert_eq!(read(&fixture("pickles_big_endian")).unwrap(), read(&fixture("pickles")).unwrap());
}

#[test]
fn parameters_are_in_order_of_position_rather_than_of_name() {
    let root = read(&fixture("calls")).unwrap();
    let signature = &root.nested().next().unwrap().signature;
    assert_eq!(signature.names, ["z", "m", "a"]);
    assert_eq!((signature.with_defaults, signature.star, signature.star_star), (1, true, true));
}

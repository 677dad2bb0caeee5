//! Round trips, and damage that must never cause a panic.

use mambavm_spec::diagnostic::render;
use mambavm_spec::mamba::{Instruction, Pickle, assemble, disassemble, read, verify, write};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::foreign::{LITTLE_ENDIAN, fixture};
use crate::{assert_listing_round_trips, generate};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2002),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn words_round_trip(words in vec(generate::word(), 100)) {
        for (word, instruction) in words.into_iter().filter_map(|word| Some((word, Instruction::decode(word)?))) {
            let (bits, width) = instruction.opcode().prefix();
            prop_assert_eq!((instruction.encode(), bits), (word, word >> (32 - width)));
        }
    }

    #[test]
    fn files_round_trip(code in generate::root()) {
        let file = write(&code);
        prop_assert_eq!(Pickle::Code(Box::new(code.clone())).size() as usize, file.len());
        prop_assert_eq!(read(&file).unwrap(), verify(code).unwrap());
    }

    #[test]
    fn listings_round_trip(code in generate::root()) {
        assert_listing_round_trips(&code);
    }

    #[test]
    fn damaged_files_are_refused_or_sound(
        file in prop_oneof![generate::root().prop_map(|code| write(&code)), select(&LITTLE_ENDIAN[..]).prop_map(fixture)],
        changes in vec(any::<(Index, u8)>(), 10),
    ) {
        for (place, byte) in changes {
            let mut file = file.clone();
            *place.get_mut(&mut file) = byte;
            match read(&file) {
                Ok(code) => assert_listing_round_trips(&code),
                Err(error) => prop_assert!(error.offset <= file.len()),
            }
        }
    }

    #[test]
    fn damaged_listings_are_refused_or_sound(
        code in generate::root(),
        changes in vec((any::<Index>(), select(&['\n', ' ', ':', '"', '9', '-', 'é', '(', '#', '\0'][..])), 4),
    ) {
        let mut characters: Vec<_> = disassemble(&code).chars().collect();
        for (place, character) in changes {
            *place.get_mut(&mut characters) = character;
            let text = String::from_iter(&characters);
            match assemble(&text, "test.masm") {
                Ok(code) => prop_assert_eq!(read(&write(&code)).unwrap(), code),
                Err(errors) => {
                    prop_assert!(errors.iter().all(|error| text.get(error.span.clone()).is_some()));
                    prop_assert!(render("test.masm", &text, &errors).contains("test.masm:"));
                }
            }
        }
    }
}

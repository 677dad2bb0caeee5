//! Every short sequence of casm instructions, where the generators only sample.
//!
//! Each sequence is the middle of a function that starts with some operands and ends by returning
//! its top operands and its variables. Many such functions share a program, which calls each with
//! several arguments and prints what it returns or raises.

use std::ops::Range;

use mambavm_translator::python;

use super::{Case, Verdict, first_failure};
use crate::run::load::{Role, Source, Unit};

const LONGEST: u32 = 4;
const FUNCTIONS_IN_A_PROGRAM: u64 = 50;

/// One instruction of each kind that the translator treats in its own way. `@` is the instruction
/// after the next.
#[rustfmt::skip]
const ALPHABET: [&str; 27] = [
    "LOAD_FAST 0", "LOAD_FAST 2", "STORE_FAST 0", "STORE_FAST 2", "DELETE_FAST 0", "LOAD_CONST 1",
    "POP_TOP", "DUP_TOP", "ROT_TWO", "BINARY_ADD", "COMPARE_OP 0", "UNARY_NOT", "CALL_FUNCTION 1",
    "POP_JUMP_IF_FALSE @", "JUMP_IF_TRUE_OR_POP finish", "JUMP_ABSOLUTE again", "GET_ITER", "FOR_ITER @",
    "SETUP_LOOP finish", "SETUP_EXCEPT handler", "SETUP_FINALLY @", "POP_BLOCK", "POP_EXCEPT",
    "END_FINALLY", "BREAK_LOOP", "RAISE_VARARGS 1", "RETURN_VALUE",
];

/// `again` is the only way back, and its fuel runs out.
const FRAME: &str = "\
Function: f#/2
Constants: None, 1, 7, 8
Locals: a, b, c
Globals: has_fuel, print
BEGIN
  LOAD_CONST 2  LOAD_CONST 3  LOAD_FAST 0  LOAD_FAST 1
$
  JUMP_FORWARD finish
again: LOAD_GLOBAL 0  CALL_FUNCTION 0  POP_JUMP_IF_TRUE at0  JUMP_FORWARD finish
handler: LOAD_GLOBAL 1  ROT_TWO  CALL_FUNCTION 1  POP_TOP
finish: LOAD_FAST 0  LOAD_FAST 1  BUILD_TUPLE 4  RETURN_VALUE
END
";

const DRIVER: &str = "
def has_fuel():
    global fuel
    fuel -= 1
    return fuel > 0
def main():
    global fuel
    for name in sorted(globals()):
        if name[0] == 'f' and name != 'fuel':
            for a, b in (2, 3), (0, 0), (abs, iter([4])), ([5], KeyError):
                fuel = 3
                try:
                    print(name, globals()[name](a, b))
                except Exception as error:
                    row = error.__traceback__.tb_next
                    print(name, repr(error), row and row.tb_lineno)
main()
";

/// How many sequences there are.
pub fn sequences() -> u64 {
    (1..=LONGEST).map(|length| (ALPHABET.len() as u64).pow(length)).sum()
}

/// How many programs they make.
pub fn programs() -> u64 {
    sequences().div_ceil(FUNCTIONS_IN_A_PROGRAM)
}

/// Numbering in a base with no zero gives every sequence once, the shorter ones first.
fn sequence(number: u64) -> impl Iterator<Item = &'static str> {
    let (mut rest, base) = (number + 1, ALPHABET.len() as u64);
    std::iter::from_fn(move || {
        let digit = rest.checked_sub(1)?;
        rest = digit / base;
        Some(ALPHABET[(digit % base) as usize])
    })
}

fn text(driver: &str, numbers: Range<u64>) -> String {
    let function = |number| {
        let lines = (0..).zip(sequence(number).chain(["NOP"; 2])).map(|(place, instruction)| {
            format!("at{place}: {}\n", instruction.replace('@', &format!("at{}", place + 2)))
        });
        FRAME.replace('#', &number.to_string()).replace('$', &lines.collect::<String>())
    };
    numbers.map(function).chain([driver.to_owned()]).collect()
}

/// Checks `count` of the programs, spread evenly from one that the seed picks. If one fails, this
/// gives a file with the sequence at fault, and what went wrong.
pub fn enumerate(
    seed: u64,
    count: u64,
    check: impl Fn(&Unit, u64) -> Verdict + Sync,
    progress: impl Fn(u64) + Sync,
) -> Result<(), (Case, String, String)> {
    let driver = python::compile(DRIVER, Role::Main).expect("the driver is Python").to_string();
    let numbers = |number: u64| {
        let first =
            (seed % programs() + number * programs() / count) % programs() * FUNCTIONS_IN_A_PROGRAM;
        first..sequences().min(first + FUNCTIONS_IN_A_PROGRAM)
    };
    let failure = |case: Case, numbers| {
        let text = text(&driver, numbers);
        let unit = Source::new("fuzz.casm", &*text).load(Role::Main).expect("the frame is casm");
        let what = match check(&unit, case.bits()) {
            Ok(agreement) if agreement.outcome.exit_status() == 0 => return None,
            Ok(agreement) => agreement.outcome.report().to_owned(),
            Err(disagreement) => disagreement.to_string(),
        };
        Some((case, what, text))
    };
    let passes = |number| failure(Case { seed, number }, numbers(number)).is_none();
    let Some(number) = first_failure(count, passes, progress) else { return Ok(()) };
    let mut files = numbers(number).map(|only| only..only + 1).chain([numbers(number)]);
    files.find_map(|numbers| failure(Case { seed, number }, numbers)).map_or(Ok(()), Err)
}

#[test]
fn each_sequence_has_one_number() {
    let all: std::collections::BTreeSet<Vec<_>> =
        (0..27 + 27 * 27).map(|it| sequence(it).collect()).collect();
    assert!(all.len() == 27 + 27 * 27 && all.iter().all(|it| (1..=2).contains(&it.len())));
    assert!(sequence(sequences() - 1).eq([ALPHABET[26]; 4]));
}

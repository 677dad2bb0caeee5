//! What happens when something does go wrong. `tests/agreement.rs` checks that nothing does.

use mambavm_spec::casm::{self, Function, Opcode};

use super::*;

fn contains(function: &Function, opcode: Opcode) -> bool {
    function.contains(opcode) || function.functions.iter().any(|it| contains(it, opcode))
}

/// Stands for an engine that gets one opcode wrong.
fn faulty(opcode: Opcode) -> impl Fn(&Unit, u64) -> Verdict {
    move |unit, bits| match contains(unit.casm().unwrap(), opcode) {
        true => Err(Disagreement { way: Default::default(), what: "is wrong".into() }),
        false => Oracle::default().check(unit, bits),
    }
}

#[test]
fn a_campaign_gives_its_first_failure_and_both_generators_shrink() {
    for (generator, opcode) in
        [(Generator::Structured, Opcode::StoreSubscr), (Generator::Raw, Opcode::DupTopTwo)]
    {
        let has_opcode = |program: &Program| contains(&program.clone().into_start(), opcode);
        let mut cases = (0..).map(|number| Case { seed: 5, number });
        let mut failures = cases.by_ref().filter(|case| has_opcode(&case.program())).peekable();
        let first = failures.peek().copied();
        assert_eq!(campaign(5, 1000, faulty(opcode), |_| ()).err(), first);

        let case = failures.find(|case| case.generator() == generator).unwrap();
        let text = shrink::shrink(case, has_opcode).to_string();
        assert!(has_opcode(&casm::parse(&text).unwrap()), "{text}");
        assert!(text.lines().count() <= 12, "{text}");
        assert!(case.program().to_string().lines().count() > 50);
    }
}

#[test]
fn a_file_whose_instructions_share_lines_holds_the_same_program() {
    for case in (0..16).map(|number| Case { seed: 5, number }).filter(|case| case.shares_lines()) {
        let (usual, joined) = (case.program().to_string(), case.text(&case.program()));
        assert!(joined.lines().count() < usual.lines().count());
        assert_eq!(casm::parse(&joined).unwrap().to_string(), usual);
    }
}

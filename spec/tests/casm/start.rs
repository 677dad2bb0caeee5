//! The function that makes a program's definitions and starts it.

use mambavm_spec::casm::{Line, Opcode, parse};

/// The globals that the start function defines, in order.
fn defined(text: &str) -> Vec<String> {
    let start = parse(text).unwrap().into_start();
    let stores = start.instructions.iter().filter(|each| each.opcode == Opcode::StoreGlobal);
    stores.map(|store| start.names[store.operand as usize].clone()).collect()
}

#[test]
fn functions_come_first_and_bases_before_subclasses() {
    let text = "Class: A BEGIN Class: Inner(C.Part) BEGIN END END Class: B(A) BEGIN END \
        Class: C(D) BEGIN END Class: D BEGIN END Function: main/0 BEGIN END";
    assert_eq!(defined(text), ["main", "D", "C", "A", "B"]);
    assert_eq!(defined("Class: A(B) BEGIN END Class: B(A) BEGIN END"), ["B", "A"]);
}

#[test]
fn a_later_definition_wins() {
    let text = "Function: main/1 BEGIN END Class: main BEGIN END Function: main/0 BEGIN NOP END";
    let program = parse(text).unwrap();
    assert_eq!(program.check_entry(text), Ok(()));
    let start = program.into_start();
    assert_eq!(start.functions.len(), 1);
    assert!(start.functions[0].contains(Opcode::Nop));
}

#[test]
fn a_module_runs_in_place_of_main() {
    let text = "Function: <module>/0 BEGIN END Function: main/1 BEGIN END";
    assert_eq!(parse(text).unwrap().check_entry(text), Ok(()));
    assert_eq!(parse(text).unwrap().into_start().names, ["main"]);
    assert!(!parse(text).unwrap().into_start().contains(Opcode::LoadGlobal));
}

#[test]
fn only_making_a_class_has_a_line() {
    let start = parse("Function: main/0 BEGIN END\nClass: A(B) BEGIN END").unwrap().into_start();
    let placed = start.instructions.iter().filter(|each| each.line != Line::NONE);
    let placed: Vec<_> = placed.map(|each| (each.opcode, each.line)).collect();
    assert_eq!(placed, [(Opcode::LoadGlobal, Line(2)), (Opcode::CallFunction, Line(2))]);
}

#[test]
fn a_class_gets_a_body() {
    let text = "Class: E() BEGIN Function: m/0 FreeVars: x, __class__ BEGIN END END \
        Function: main/0 BEGIN END";
    insta::assert_snapshot!(parse(text).unwrap().into_start().to_string());
}

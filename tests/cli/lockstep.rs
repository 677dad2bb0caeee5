//! What `debug --engine both` draws. Its commands are tested with the debugger's.

use super::*;

const AREA: &str = "def area(width, height):\n    return width * height / 2\n\nprint(area(3, 4))\n";

/// The two sides of the last stop, without their padding.
fn last_sides(sandbox: &Sandbox, script: &str) -> Vec<[String; 2]> {
    let output = sandbox.debug("--engine both main.py", script).output;
    let stop = output.rsplit("(mambavm)").next().unwrap();
    let sides = stop.lines().filter_map(|line| line.split_once('│'));
    sides.map(|(left, right)| [left, right].map(|side| side.trim().to_owned())).collect()
}

#[test]
fn an_instruction_is_beside_its_words_and_what_it_changed_is_marked() {
    let sandbox = Sandbox::python(AREA);
    let before = last_sides(&sandbox, "b area; c; si 2");
    assert_eq!(before[3], ["=>  at_2  BINARY_MULTIPLY", "=>  at_0  OP mul, width, height, L4"]);
    let after = last_sides(&sandbox, "b area; c; si 3");
    let values = [["* TOS   12", "L2 = 3"], ["width = 3", "L3 = 4"], ["height = 4", "* L4 = 12"]];
    assert_eq!(after[after.len() - 3..], values);
    assert_eq!(last_sides(&sandbox, "b area; c; si 5; rsi 2"), after);
}

#[test]
fn commands_reach_the_registers_too() {
    let stop = "area(width=3, height=4) at main.py:2";
    let expected = [
        "Breakpoint 1 in area at main.py:2",
        "Breakpoint 1",
        stop,
        stop,
        "L4 = 12",
        "TOS = 12",
        "error: `width` cannot be set: optimised code may have made copies of it; debug with -O0",
    ];
    let script = "b area; c; si 3; p L4; p TOS; set width = 1";
    Sandbox::python(AREA).answers("--engine both main.py", script, &expected);
}

#[test]
fn both_machines_get_the_same_input_and_changes() {
    let sandbox = Sandbox::python(
        "pass\nextra = 0\nopen('file', 'w').write('x')\n\
         print(int(input()) + extra)\n",
    );
    let sides = last_sides(&sandbox, "n 2; set extra = 2; n; si 7; 40");
    let value = |side: &str| side.rsplit(' ').next().unwrap().to_owned();
    for side in 0..2 {
        assert!(sides.iter().any(|line| value(&line[side]) == "42"), "{sides:#?}");
    }
    assert!(!sandbox.path("file").exists());
}

#[test]
fn text_from_the_program_stays_text_and_fits() {
    let sandbox = Sandbox::python("text = '\\x1b[31m' + '漢' * 500\nprint\n");
    let output = sandbox.debug("--engine both main.py", "n").output;
    assert!(output.contains("text = '\\x1b[31m漢") && !output.contains('\x1b'), "{output}");
    assert!(output.lines().all(|line| line.chars().count() <= 100), "{output}");
}

#[test]
fn mamba_code_has_no_stack_machine() {
    let sandbox = Sandbox::with(&[("main.masm", "main: ASSEMBLE 0 0 0 0\nRETURN L0\nEND")]);
    sandbox.debug("--engine both main.masm", "").complains(2, &["only the register engine"]);
}

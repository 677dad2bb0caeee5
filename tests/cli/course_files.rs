//! Files as students and generators write them.

use crate::common::Sandbox;

const DEFINITIONS: &str = "\
import disassembler
import sys
RATE = 3
class Account:
    def rate(self):
        return RATE
def main():
    print(Account().rate())
";
const DISASSEMBLING: &str = "disassembler.disassemble(Account); disassembler.disassemble(main)";

#[test]
fn the_launcher_runs_or_prints_what_compile_prints() {
    let text = format!("{DEFINITIONS}if len(sys.argv) == 1: main()\nelse: {DISASSEMBLING}\n");
    let sandbox = Sandbox::with(&[("a.py", &text)]);
    let casm = sandbox.run("compile a.py").output;
    assert!(casm.starts_with("Class: Account"));
    sandbox.run("translate a.py");
    for command in ["a.py", "--engine stack a.py", "a.pyc"] {
        let finished = sandbox.run(command);
        assert_eq!((&*finished.output, &*finished.errors), ("3\n", ""));
    }
    assert_eq!(sandbox.run("a.py 1").output, casm);
    assert!(sandbox.run("a.pyc 1").errors.contains("a .pyc file has no casm to print"));
    assert!(sandbox.run("explain a.py").output.contains("<module>"));
}

#[test]
fn a_file_that_only_disassembles_runs_its_top_level_and_then_main() {
    let text = format!("{DEFINITIONS}{DISASSEMBLING}\nRATE += 1\nprint('top')\n");
    assert_eq!(Sandbox::with(&[("a.py", &text)]).run("a.py").output, "top\n4\n");
}

#[test]
fn main_may_be_reached_through_another_function() {
    let text = format!(
        "{DEFINITIONS}def start(): main()\nif sys.argv[1:]: {DISASSEMBLING}\nelse: start()\n"
    );
    assert_eq!(Sandbox::with(&[("a.py", &text)]).run("a.py").output, "3\n");
}

#[test]
fn only_casm_has_sys_without_an_import() {
    let sandbox = Sandbox::with(&[("a.py", "def main():\n    sys.stdout.write('hi')\nmain()\n")]);
    assert!(sandbox.run("a.py").errors.contains("NameError"));
    sandbox.run("compile a.py -o a.casm");
    assert_eq!((&*sandbox.run("a.casm").output, &*sandbox.run("check a.casm").errors), ("hi", ""));
}

#[test]
fn a_listing_from_dis_is_skipped_with_a_warning() {
    let casm = "Function: main/0\nConstants: 7\nBEGIN\nLOAD_CONST 0\nPRINT_EXPR\nLOAD_CONST 0\nRETURN_VALUE\nEND\n";
    for listing in [
        "  4           0 LOAD_CONST               1 ('a;#')\n        >>    3 RETURN_VALUE\n\n",
        "Disassembly of <code object f at 0x7f, file \"a.py\", line 2>:\n  2   0 RESUME   0\n\
         ExceptionTable:\n  4 to 8 -> 10 [0] lasti\n",
        "  1           RESUME                   0\n      L1:     NOP\n              RETURN_CONST 0 (None)\n",
    ] {
        let finished = Sandbox::with(&[("a.casm", &format!("{listing}{casm}"))]).run("a.casm");
        assert_eq!(finished.output, "7\n", "{}", finished.errors);
        assert_eq!(finished.errors.matches("warning: this listing").count(), 1);
    }
}

/// It has more names, pickles and lines than a code object's tables can hold.
#[test]
fn a_generated_table_runs_from_a_pyc_file() {
    let series = |count, item: fn(usize) -> String| (0..count).map(item).collect::<String>();
    let text = format!(
        "class A: pass\na = A()\ntable = {{\n{}}}\n{}{}del v8999, a.x8999\nimport math\n\
         print(len(table), table['k66999'], v8998, a.x8998, f(), math.e, (1, b'b'))\nprint(v8999)\n",
        series(67_000, |n| format!("'k{n}': {},\n", n % 7)),
        series(9_000, |n| format!("v{n} = a.x{n} = {}\n", n % 5)),
        "def f(): return 'far'\n",
    );
    let sandbox = Sandbox::with(&[("a.py", &text)]);
    assert_eq!(sandbox.run("translate a.py").errors, "");
    let finished = sandbox.run("a.pyc");
    assert_eq!(finished.output, "67000 2 3 3 far 2.718281828459045 (1, b'b')\n");
    assert!(finished.errors.contains("line 76009, in <module>\nNameError"), "{}", finished.errors);
}

//! `mambavm explain`

use unicode_width::UnicodeWidthStr;

use crate::Sandbox;

const COUNT: &str = "
def count(limit):
    total = 0
    while total < limit:
        total = total + 7
    return total

class Account:
    def count(self):
        return 'unique'

print(count(100), Account().count())
";

/// Without the key at the end.
#[track_caller]
fn explain(sandbox: &Sandbox, arguments: &str) -> String {
    let finished = sandbox.run(&format!("explain {arguments}"));
    assert_eq!((finished.status, &*finished.errors), (Some(0), ""));
    finished.output.rsplit_once("\n\n").unwrap().0.to_owned()
}

/// The first line that has all these words, in this order.
#[track_caller]
fn line_with(text: &str, wanted: &str) -> usize {
    let has_all = |line: &str| {
        let mut words = line.split([' ', ',']);
        wanted.split(' ').all(|wanted| words.any(|word| word == wanted))
    };
    text.lines().position(has_all).unwrap_or_else(|| panic!("no line has {wanted:?}:\n{text}"))
}

#[test]
fn a_source_line_heads_its_casm_with_depths_names_and_mamba_beside_it() {
    let text = explain(&Sandbox::python(COUNT), "main.py --function count");
    let heading = line_with(&text, "line 5: total = total + 7");
    let rows = [
        "0 LOAD_FAST total (vanished)",
        "1 LOAD_CONST 7 (vanished)",
        "2 BINARY_ADD OP add total total",
        "1 STORE_FAST total (vanished)",
    ];
    for (line, row) in text.lines().skip(heading + 1).zip(rows) {
        line_with(line, row);
    }
    line_with(&text, "(from COMPARE_OP) OP lt? total limit");
}

#[test]
fn a_test_and_its_jump_are_fused_unless_that_is_turned_off() {
    let sandbox = Sandbox::python(COUNT);
    let text = explain(&sandbox, "main.py");
    line_with(&text, "OP lt? total limit");
    assert!(text.contains(" fused\n") && text.matches('┌').count() == text.matches('└').count());
    assert!(!explain(&sandbox, "main.py --no-fuse").contains("fused"));
}

#[test]
fn the_plain_translation_has_the_reports_idioms() {
    let sandbox = Sandbox::python(COUNT);
    line_with(&explain(&sandbox, "main.py -O0"), "COMPARE_OP < GETATTRS <");
    assert!(!explain(&sandbox, "main.py").contains("GETATTRS"));
}

#[test]
fn functions_are_chosen_by_either_name() {
    let sandbox = Sandbox::python(COUNT);
    let both = explain(&sandbox, "main.py --function count");
    assert!(both.starts_with("count(limit)\n") && both.contains("\nAccount.count(self)\n"));
    let method = explain(&sandbox, "main.py --function Account.count");
    assert!(method.contains("'unique'") && !method.contains("limit"), "{method}");
    sandbox.run("explain main.py --function cuont").complains(2, &["main.py", "mean `count`?"]);
    sandbox.run("explain main.py --function zzz").complains(2, &["`zzz`", "`Account.count`"]);
}

#[test]
fn casm_keeps_its_labels_and_its_oddities_are_named() {
    let casm = "
Function: main/0
    Function: unused/0 BEGIN NOP END
Constants: None, 3
Locals: n
BEGIN
        LOAD_CONST 1
        STORE_FAST 0
again:  LOAD_FAST 0
        POP_JUMP_IF_TRUE last
        JUMP_ABSOLUTE again
        UNARY_NOT
last:
END";
    let text = explain(&Sandbox::with(&[("main.casm", casm)]), "main.casm");
    assert_eq!(line_with(&text, "again:") + 1, line_with(&text, "LOAD_FAST n"));
    for row in ["JUMP_ABSOLUTE again", "UNARY_NOT (unreachable)", "last:", "nothing loads"] {
        line_with(&text, row);
    }
}

#[test]
fn a_try_block_becomes_a_row_of_the_exception_table() {
    let python = "def risky(n):\n  try: return -n\n  except: return 0\nrisky(1)";
    let text = explain(&Sandbox::python(python), "main.py --function risky");
    line_with(&text, "SETUP_EXCEPT (vanished)");
    line_with(&text, "An exception in 0 goes to word");
}

#[test]
fn long_wide_and_hostile_names_fit_100_columns_and_stay_text() {
    let (long, wide, hostile) = ("name".repeat(60), "変数".repeat(60), "\x1b[2J\t".repeat(30));
    let python = format!(
        "def {wide}({long}, {wide}):  \n\
         \tif {long} < {wide}: {long} = {wide}.{wide} + {long} + '{hostile}'  # \x07\n\
         \treturn {long}, '{}'\n{wide}(1, 2)",
        "❤\u{fe0f}".repeat(90)
    );
    let sandbox = Sandbox::python(&python);
    for level in ["-O0", "-O1"] {
        let text = explain(&sandbox, &format!("main.py {level}"));
        assert!(text.contains("namename") && text.contains("変数変数"), "{text}");
        for line in text.lines() {
            assert!(line.width() <= 100 && !line.contains(char::is_control), "{line:?}");
        }
    }
}

#[test]
fn mamba_code_has_nothing_to_explain() {
    let sandbox = Sandbox::python(COUNT);
    sandbox.run("translate main.py").prints("");
    sandbox.run("explain main.pyc").complains(2, &["main.pyc", "give the .casm or .py file"]);
}

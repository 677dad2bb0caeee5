//! The code for what Python 3.2 lacks, and the lines that tracebacks will name.

use std::fmt::Write;

use mambavm_spec::casm::{Constant, Function, Instruction, Opcode, OperandKind};

use crate::{compile, functions};

fn show(function: &Function, instruction: &Instruction) -> String {
    let index = instruction.operand as usize;
    let operand = match instruction.opcode.operand_kind() {
        OperandKind::None => return instruction.opcode.mnemonic().to_owned(),
        OperandKind::Local => function.locals[index].clone(),
        OperandKind::Name => function.names[index].clone(),
        OperandKind::Cell => function.cell_name(instruction.operand).0.to_owned(),
        OperandKind::Constant => match &function.constants[index] {
            Constant::Literal(literal) => literal.to_string(),
            Constant::Code(code) => function.functions[*code].name.clone(),
        },
        _ => index.to_string(),
    };
    format!("{} {operand}", instruction.opcode.mnemonic())
}

/// The source, then each function's instructions beside their lines.
fn listing(source: &str) -> String {
    let mut listing = format!("{source}\n");
    let program = compile(source);
    for (path, function) in functions(&program).iter().filter(|(_, f)| f.name != "<merge>") {
        writeln!(listing, "\n{path}").unwrap();
        for run in function.instructions.chunk_by(|one, next| one.line == next.line) {
            let shown: Vec<_> = run.iter().map(|instruction| show(function, instruction)).collect();
            writeln!(listing, "{:3}  {}", run[0].line.0, shown.join("; ")).unwrap();
        }
    }
    listing
}

#[test]
fn formatted_strings() {
    insta::assert_snapshot!(listing(
        "def f(a, b):
    f'{{plain}}' 'text'
    f'{{{a!r:>8}}} and {b}'
    f'{a} {a.pop()}'
    f'{a = } {b=:5}'
    f'{a:{b}.2f}'"
    ));
}

#[test]
fn stars() {
    insta::assert_snapshot!(listing(
        "[a, *b, c]\n(*a,)\n{*a, b}\n{1: a, **b}\nf(*a, b)\nf(k=a, **b, j=c)"
    ));
}

#[test]
fn order_of_evaluation() {
    insta::assert_snapshot!(listing(
        "{a: b}\n{a(): b()}\nf(*a, k=b)\nf(*a(), k=b())\nlambda x=a(), *, y=b(): 0"
    ));
}

#[test]
fn newer_statements() {
    insta::assert_snapshot!(listing(
        "size: int = 1_000
def f(a):
    b: Unevaluated = yield from a
    for x in a:
        try:
            [last := y for y in x]
        finally:
            continue
    return last"
    ));
}

#[test]
fn private_names_and_the_class_cell() {
    insta::assert_snapshot!(listing(
        "def f(x):
    class _A:
        x = __y = 1
        def __m(self, *, __k=2):
            return self.__a, __k, x, lambda: super()"
    ));
}

#[test]
fn lines() {
    insta::assert_snapshot!(listing(
        "@first
@second
def f(a):
    total = (a
        .b(
            1)
        + a[
            2])
    if a:
        pass
    elif total:
        with a:
            del a"
    ));
}

#[test]
fn a_yield_in_dead_code_still_makes_a_generator() {
    for body in ["if False: yield", "while 0: yield", "if 1: pass\n else: yield", "return\n yield"]
    {
        let program = compile(&format!("def main():\n {body}\nmain()"));
        assert!(functions(&program)[0].1.contains(Opcode::YieldValue), "{body}");
    }
}

#[test]
fn folded_constants_are_pythons() {
    for (expression, value) in [
        ("-7 // 2", "-4"),
        ("-7 % 3", "2"),
        ("-7.5 // 2", "-4.0"),
        ("-7.5 % 2", "0.5"),
        ("-1 >> 70", "-1"),
        ("2 ** 70", "1180591620717411303424"),
        ("0x1_0000_0000_0000_0000 - 1", "18446744073709551615"),
        ("1 / 8", "0.125"),
        ("True & True", "True"),
        ("+True", "1"),
        ("~5", "-6"),
        ("2j * 2j", "(-4+0j)"),
        ("2 * 'ab' + 'c'", "'ababc'"),
        ("(1, 2)[1]", "2"),
    ] {
        let program = compile(&format!("def main(): return {expression}\nmain()"));
        let main = functions(&program)[0].1;
        let shown: Vec<_> = main.instructions.iter().map(|each| show(main, each)).collect();
        assert_eq!(shown, [&format!("LOAD_CONST {value}"), "RETURN_VALUE"], "{expression}");
    }
}

//! Which definitions a program compiles to.

use mambavm_spec::casm::{Definition, Program};
use mambavm_spec::diagnostic::render;
use mambavm_translator::python::{self, Role};

use crate::compile;

const MAIN: &str = "def main():\n    pass\n";

fn outline(program: &Program) -> String {
    fn heading(definition: &Definition) -> String {
        match definition {
            Definition::Function(function) => function.name.clone(),
            Definition::Class(class) => {
                let members: Vec<_> = class.members.iter().map(heading).collect();
                format!("{}({})[{}]", class.name, class.bases.join(" "), members.join(" "))
            }
        }
    }
    program.definitions.iter().map(heading).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_textbook_form_is_what_its_calls_would_print() {
    let definitions = "def unused(): pass\nclass E(Exception):\n  def __f(self): pass\n";
    for (import, calls) in [
        ("import disassembler", "disassembler.disassemble(main)\ndisassembler.disassemble(E)"),
        ("import sys, disassembler as d", "d.disassemble(main); d.disassemble(E)\nmain()"),
        ("from disassembler import *", "disassemble(main)\ndisassemble(E)\ndisassemble(E)"),
        (
            "from disassembler import disassemble as show",
            "if __name__ == '__main__':\n if quiet: main()\n else: show(main); show(E)",
        ),
    ] {
        let program = compile(&format!("{import}\n{definitions}{MAIN}{calls}\n"));
        assert_eq!(outline(&program), "main E(Exception)[_E__f]", "{import}");
    }
}

#[test]
fn plain_definitions_stand_alone() {
    for (before, after, expected) in [
        ("", "main()", "main"),
        ("'About.'\n", "if __name__ == '__main__':\n    main()", "main"),
        ("import disassembler\n", "main()", "main"),
        ("def f(a, *b, c, **d): pass\n", "main()", "f main"),
        (
            "class A(object): pass\nclass B(A, dict):\n def f(s): pass\n",
            "main()",
            "A()[] B(A dict)[f] main",
        ),
    ] {
        assert_eq!(outline(&compile(&format!("{before}{MAIN}{after}\n"))), expected);
    }
}

#[test]
fn whatever_definitions_would_lose_makes_a_module() {
    let extras = [
        "import math",
        "limit = 1",
        "def f(a=1): pass",
        "def f(*, a=1): pass",
        "def f(a: int): pass",
        "def f() -> int: pass",
        "@print\ndef f(): pass",
        "def main(): return 1",
        "class A:\n size = 1",
        "class A:\n class B: pass",
        "class A:\n def __hidden(self): pass",
        "class A:\n def f(self): pass\n def f(self): pass",
        "class A:\n @property\n def f(self): pass",
        "class A(metaclass=type): pass",
        "class A(B): pass\nclass B: pass",
        "class A(type(1)): pass",
        "class A:\n 'About.'\ndef f(): return A.__doc__",
    ];
    let endings =
        ["", "main(1)", "main()\nmain()", "print(main())", "if __name__ != '__main__': main()"];
    let with_extras = extras.map(|extra| format!("{extra}\n{MAIN}main()\n"));
    for source in with_extras.into_iter().chain(endings.map(|ending| format!("{MAIN}{ending}\n"))) {
        assert_eq!(outline(&compile(&source)), Program::MODULE, "{source}");
    }
    assert_eq!(outline(&compile("def main(a): pass\nmain()")), Program::MODULE);
}

#[test]
fn an_imported_module_keeps_its_call_of_main() {
    let program = python::compile(&format!("{MAIN}main()\n"), Role::Imported).unwrap();
    assert_eq!(outline(&program), Program::MODULE);
    assert!(program.to_string().contains("CALL_FUNCTION"));
}

fn omissions(definitions: &str) -> String {
    let source = format!("from disassembler import *\n{definitions}\ndisassemble(main)\n");
    render("test.py", &source, &python::omissions(&source))
}

#[test]
fn the_textbook_form_warns_of_what_it_loses() {
    insta::assert_snapshot!(omissions(
        "import math, sys
from random import *
LIMIT = 3
def helper(): pass
class Base: pass
class Box(Base, metaclass=type):
    size = 1
    def grow(self, by=1): pass
def main(): return math.pi, helper(), LIMIT
disassemble(Box)"
    ));
}

#[test]
fn the_textbook_form_is_silent_about_what_nothing_needs() {
    let definitions = "'About.'
import sys
def unused(a=1): pass
class Box(Exception):
    'About.'
    pass
def main():
    def inner(sys=1): return sys
if len(sys.argv) > 1: main()
else: disassemble(Box)";
    assert_eq!(omissions(definitions), "");
}

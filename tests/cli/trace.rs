//! `mambavm run --trace`

use super::*;

const DOUBLE: &str = "def double(n):\n    result = n + n\n    return result\n\nprint(double(21))\n";

/// The trace's lines for one function, with single spaces.
fn lines_in(function: &str, traced: &Finished) -> Vec<String> {
    let lines = traced.errors.lines().filter(|line| line.starts_with(function));
    lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_trace_names_calls_and_leaves_the_output_alone() {
    for engine in ENGINES {
        let traced = Sandbox::python(DOUBLE).run(&format!("run --trace {engine} main.py"));
        assert_eq!(traced.output, "42\n");
        traced.complains(0, &["calls double(n=21)"]);
    }
}

#[test]
fn each_executed_instruction_has_one_line() {
    let sandbox = Sandbox::python(
        "def squares():\n    for n in range(3):\n        yield n * n\n\
         try:\n    sorted(squares(), key=lambda n: 1 // (4 - n))\n\
         except ZeroDivisionError:\n    pass\n",
    );
    let report = sandbox.run("compare --json --runs 1 main.py").output;
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    for engine in ["stack", "register"] {
        let traced = sandbox.run(&format!("run --trace --engine {engine} main.py"));
        assert_eq!(report["programs"][0][engine]["instructions"], traced.errors.lines().count());
        traced
            .complains(0, &["resumes squares", "calls <lambda>(n=4)", "raises ZeroDivisionError("]);
    }
}

#[test]
fn showing_values_changes_nothing() {
    let sandbox = Sandbox::python(
        "class Loud(list):\n    def __repr__(self): print('repr')\n    def __len__(self): print('len')\n\
         class Node:\n    def __getattr__(self, name): print(name)\n\
         node = Node(); node.next = node\ncycle = [1]; cycle.append(cycle)\n\
         deep = ()\nfor _ in range(50): deep = (deep, deep)\n\
         values = [Loud([1]), node, cycle, deep, '\\x1b[2J' * 999, 7 ** 9999, list(range(9999))]\n\
         for value in values: pass\nprint(id(values), node)\n",
    );
    for engine in ENGINES {
        let traced = sandbox.run(&format!("run --trace {engine} main.py"));
        assert_eq!(traced.output, sandbox.run(&format!("run {engine} main.py")).output);
        let shortened =
            ["<Node next=<Node ...>>", "[1, [...]]", "<int of 28071 bits>", "[0, 1, 2, "];
        traced.complains(0, &shortened);
        assert!(traced.errors.lines().all(|line| line.len() < 500 && !line.contains('\x1b')));
    }
}

#[test]
fn the_traceback_follows_the_instruction_that_raised() {
    for engine in ENGINES {
        let traced = Sandbox::python("{}['key']").run(&format!("run --trace {engine} main.py"));
        traced.complains(1, &["raises KeyError('key')\nTraceback"]);
    }
}

#[test]
fn mamba_files_are_traced() {
    let assembly = "main: ASSEMBLE 0 0 0 0\nUNPICKLE 6, L2\nOP mul, L2, L2, G3\nRETURN G3\nEND\n";
    let sandbox = Sandbox::with(&[("main.masm", assembly)]);
    sandbox.run("asm main.masm -o main.pyc").prints("");
    for file in ["main.masm", "main.pyc"] {
        assert_eq!(
            lines_in("main", &sandbox.run(&format!("--trace {file}"))),
            [
                "main:2 0 UNPICKLE 6, L2 L2 = 6",
                "main:3 1 OP mul, L2, L2, G3 G3 = 36",
                "main:4 2 RETURN G3 returns 36"
            ]
        );
    }
}

#[test]
fn imported_files_are_traced_and_limits_hold() {
    let module = printing_casm("greet", "hello");
    let sandbox = Sandbox::with(&[("main.py", "import m\nm.greet()"), ("m.casm", &module)]);
    let traced = sandbox.run("run --trace --engine stack main.py");
    assert_eq!(lines_in("greet", &traced)[0], "greet:5 0 LOAD_GLOBAL print [<function print>]");
    let limited = sandbox.run("run --trace --engine stack --max-steps 2 main.py");
    assert_eq!((limited.status, lines_in("<", &limited).len()), (Some(4), 2));
}

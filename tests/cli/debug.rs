//! Scripts for the debugger. Most must have the same answers on both engines.

use super::*;

const FIBONACCI: &str = "\
def fib(n):
    if n < 2:
        return n
    first = fib(n - 1)
    second = fib(n - 2)
    return first + second

result = fib(3)
print(result)
";

const COUNTING: &str = "\
Function: main/0
Constants: None, 0, 1, 2
Locals: i
Globals: print
BEGIN
        LOAD_CONST 1
        STORE_FAST 0
        SETUP_LOOP done
again:  LOAD_FAST 0
        LOAD_CONST 2
        BINARY_ADD
        DUP_TOP
        STORE_FAST 0
        BREAK_POINT
        LOAD_CONST 3
        COMPARE_OP 0
        POP_JUMP_IF_TRUE again
        POP_BLOCK
done:   LOAD_GLOBAL 0
        LOAD_FAST 0
        CALL_FUNCTION 1
        RETURN_VALUE
END
";

const ASSEMBLY: &str = "\
main: ASSEMBLE 0 0 0 0
    UNPICKLE 2, L2
    UNPICKLE 1, G5
    SETATTR  L1, 'one', G5
again:
    TRY done
        OP   sub, L2, G5, L2
    END
    JA       L2, again
done:
    RETURN   L0
END
";

impl Sandbox {
    /// The commands in `script` are parted by semicolons.
    fn debug(&self, arguments: &str, script: &str) -> Finished {
        finish(self.command(&format!("debug {arguments}")), script.replace("; ", "\n").as_bytes())
    }

    /// Checks what is said after the first stop, apart from prompts, source and instructions.
    #[track_caller]
    fn answers(&self, arguments: &str, script: &str, expected: &[&str]) {
        let Finished { status, output, errors } = self.debug(arguments, script);
        let lines = output.lines().skip_while(|line| !line.starts_with("(mambavm)"));
        let is_answer =
            |line: &&str| !["(mambavm)", "   ", "=>"].iter().any(|it| line.starts_with(it));
        assert_eq!(lines.filter(is_answer).collect::<Vec<_>>(), expected, "{arguments}\n{output}");
        assert_eq!((status, &*errors), (Some(0), ""));
    }

    #[track_caller]
    fn both_answer(&self, file: &str, script: &str, expected: &[&str]) {
        for engine in ENGINES {
            self.answers(&format!("{engine} {file}"), script, expected);
        }
    }
}

#[test]
fn step_enters_calls_next_passes_them_and_finish_leaves_them() {
    let expected = [
        "<module>() at main.py:8",
        "fib(n=3) at main.py:2",
        "fib(n=3) at main.py:5",
        "n = 3",
        "first = 1",
        "second = <unbound>",
        "Returned 2",
        "<module>() at main.py:8",
        "<module>() at main.py:9",
        "fib = <function fib>",
        "result = 2",
        "2",
        "The program has ended",
    ];
    let script = "next; step; n 2; locals; finish; s; info locals; n";
    Sandbox::python(FIBONACCI).both_answer("main.py", script, &expected);
}

#[test]
fn a_backtrace_leads_to_the_variables_of_each_call() {
    let expected = [
        "Breakpoint 1 in fib at main.py:3",
        "Breakpoint 1",
        "fib(n=1) at main.py:3",
        "#0  fib(n=1) at main.py:3",
        "#1  fib(n=2) at main.py:4",
        "#2  fib(n=3) at main.py:4",
        "#3  <module>() at main.py:8",
        "#2  fib(n=3) at main.py:4",
        "n = 3",
        "#1  fib(n=2) at main.py:4",
        "Deleted breakpoint 1",
        "Returned 1",
        "fib(n=3) at main.py:4",
    ];
    let script = "b 3; c; bt; up 2; p n; down; delete 1; fin; quit; bt";
    Sandbox::python(FIBONACCI).both_answer("main.py", script, &expected);
}

#[test]
fn casm_stops_at_labels_and_break_points() {
    let sandbox = Sandbox::with(&[("main.casm", COUNTING)]);
    let expected = [
        "Breakpoint 1 in main at main.casm:9",
        "Breakpoint 1",
        "main() at main.casm:9",
        "i = 0",
        "Break point in the program",
        "main() at main.casm:14",
        "i = 1",
        "Breakpoint 1",
        "main() at main.casm:9",
    ];
    sandbox.both_answer("main.casm", "break again; c; locals; c; print i; c", &expected);

    let stop = &expected[4..6];
    let stacks = [stop, &["TOS   1", "loop, ends at_13, depth 0"]].concat();
    sandbox.answers("--engine stack main.casm", "c; stack; blocks", &stacks);
    sandbox.answers("-O1 main.casm", "c; p i", &expected[4..7]);
    sandbox.run("translate -O0 main.casm -o main.pyc").prints("");
    sandbox.answers("main.pyc", "c; locals", &expected[4..7]);
    assert!(sandbox.debug("main.pyc", "c; list").output.contains("=>    14          BREAK_POINT"));
    sandbox.run_on_both("main.casm").prints("2\n");
}

#[test]
fn a_breakpoint_at_the_start_is_heeded_once() {
    let sandbox = Sandbox::with(&[("main.casm", &printing_casm("main", "hello"))]);
    let expected = [
        "Breakpoint 1 in main at main.casm:5",
        "Breakpoint 1",
        "#0  main() at main.casm:5",
        "hello",
        "The program has ended",
    ];
    sandbox.both_answer("main.casm", "break main; run; continue", &expected);
}

#[test]
fn assembly_shows_its_registers_and_handlers() {
    let sandbox = Sandbox::with(&[("main.masm", ASSEMBLY)]);
    let expected = [
        "Breakpoint 1 in main at main.masm:7",
        "Breakpoint 1",
        "main() at main.masm:7",
        "main() at main.masm:9",
        "L0 = <module __main__>",
        "L1 = <namespace __globals__=<module __main__>, one=1>",
        "L2 = 1",
        "G5 = 1",
        "one = 1",
        "error: Mamba code has no operand stack; try `registers`",
    ];
    sandbox.answers("main.masm", "b again; c; s; registers; locals; stack", &expected);
    sandbox.run("asm main.masm -o main.pyc").prints("");
    sandbox.answers("main.pyc", "b at_3; c; s; regs; locals; stack", &expected);
    assert!(
        sandbox
            .debug("main.masm", "s 3; blocks")
            .output
            .ends_with("=> at_3 to at_3: handler at_5\n")
    );
}

#[test]
fn code_without_lines_is_stepped_by_instructions() {
    let sandbox = Sandbox::with(&[("main.masm", &format!("FILE NONE\n{ASSEMBLY}"))]);
    sandbox.answers(
        "main.masm",
        "step; p L2; p G5",
        &["main() at main.masm", "L2 = 2", "G5 = None"],
    );
}

#[test]
fn optimised_code_shows_the_variables_that_it_keeps() {
    let expected = [
        "Breakpoint 1 in fib at main.py:6",
        "Breakpoint 1",
        "fib(n=?) at main.py:6",
        "n = <optimised out>",
        "first = 1",
        "second = 0",
    ];
    Sandbox::python(FIBONACCI).answers("-O1 main.py", "b 6; c; locals", &expected);
}

#[test]
fn functions_stop_once_for_each_call_even_from_builtins() {
    let sandbox = Sandbox::python(
        "def drain(items):\n    while items: items.pop()\n\
         def count():\n    yield [1, 2]\n    yield [3]\nlist(map(drain, list(count())))\n",
    );
    let expected = [
        "Breakpoint 1 in drain at main.py:2",
        "Breakpoint 2 in count at main.py:4",
        "Breakpoint 2",
        "count() at main.py:4",
        "Breakpoint 1",
        "drain(items=[1, 2]) at main.py:2",
        "Breakpoint 1",
        "drain(items=[3]) at main.py:2",
        "The program has ended",
    ];
    sandbox.both_answer("main.py", "b drain; b count; c; c; c; c", &expected);
}

#[test]
fn print_reads_cells_attributes_and_items_without_running_code() {
    let sandbox = Sandbox::python(
        "class Tree:\n    kind = 'oak'\n    def __repr__(self): print('repr')\n\
         def outer(tree):\n    def inner():\n        breakpoint()\n        return tree\n    inner()\n\
         root = Tree(); root.ages = {'Ada': [36, 37]}\nouter(root)\n",
    );
    let expected = [
        "Break point in the program",
        "inner() at main.py:6",
        "tree = <Tree ages={'Ada': [36, 37]}>",
        "tree.ages['Ada'][-1] = 37",
        "root.kind = 'oak'",
        "error: `tree` holds no `.age`",
        "error: there is no variable or register `bush` here",
        "error: write a variable or a register, then any `.name`, `[0]` or `['key']`",
    ];
    let script = "c; locals; p tree.ages['Ada'][-1]; p root.kind; p tree.age; p bush; p tree + 1";
    sandbox.both_answer("main.py", script, &expected);
}

#[test]
fn a_breakpoint_waits_for_its_file() {
    let module = printing_casm("greet", "hello");
    let sandbox = Sandbox::with(&[("main.py", "import m\nm.greet()"), ("m.casm", &module)]);
    let expected = [
        "Breakpoint 1 waits for m.casm:greet",
        "Breakpoint 1",
        "greet() at m.casm:5",
        "Breakpoint 1 in greet at m.casm:5",
    ];
    sandbox.both_answer("main.py", "b m.casm:greet; c; info breakpoints", &expected);
}

#[test]
fn the_program_has_input_of_its_own_or_shares_the_script() {
    let sandbox = Sandbox::with(&[("main.py", "name = input()\ndel name\n"), ("names", "Ada\n")]);
    let expected = ["<module>() at main.py:2", "name = 'Ada'"];
    sandbox.both_answer("main.py --input names", "next; p name", &expected);
    sandbox.both_answer("main.py", "next; Ada; p name", &expected);
    sandbox.debug("main.py --input nowhere", "").complains(2, &["nowhere"]);
}

#[test]
fn an_exception_can_be_looked_at_and_then_shows_its_traceback() {
    let sandbox = Sandbox::python("def fail(key):\n    return {}[key]\nfail('x')\n");
    let expected =
        ["Exceptions stop the program", "Raised KeyError('x')", "fail(key='x') at main.py:2"];
    sandbox.both_answer("main.py", "catch; c", &expected);
    for engine in ENGINES {
        let debugged = sandbox.debug(&format!("{engine} main.py"), "c");
        assert_eq!((debugged.status, debugged.errors), (Some(1), sandbox.run("main.py").errors));
    }
}

#[test]
fn quitting_runs_no_more_of_the_program() {
    let sandbox = Sandbox::python("try:\n    breakpoint()\nfinally:\n    print('finally')\n");
    sandbox.both_answer("main.py", "c", &["Break point in the program", "<module>() at main.py:2"]);
}

#[test]
fn mistakes_are_explained_and_the_script_goes_on() {
    let expected = [
        "error: there is no command `braek`; did you mean `break`?",
        "error: `st` could be step or stepi or stack",
        "error: there is no function or label `fob`; did you mean `fib`?",
        "error: there is no code on line 99 or after it",
        "error: there is no breakpoint `7`",
        "error: expected a number from 1 up, but found `0`",
        "error: the calls in progress are #0 to #0",
        "error: this command takes nothing, but got `now`",
        "quit, q, exit                 End the program",
    ];
    let script = "braek; st; # a comment; ; b fob; b 99; d 7; s 0; down; c now; help q";
    Sandbox::python(FIBONACCI).both_answer("main.py", script, &expected);
}

#[test]
fn a_script_may_have_been_saved_on_windows() {
    let sandbox = Sandbox::python("año = 1\ndel año\n");
    for script in ["\u{feff}next\r\nprint año\r\n".as_bytes(), b"next\r\nprint a\xf1o\r\n"] {
        let output = finish(sandbox.command("debug main.py"), script).output;
        assert!(output.contains("\naño = 1\n"), "{output}");
    }
}

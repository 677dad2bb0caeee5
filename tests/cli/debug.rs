//! Scripts for the debugger. Most must have the same answers on both engines.

use super::*;

const EVERY_WAY: [&str; 3] = [ENGINES[0], ENGINES[1], "--engine both -O0"];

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
    pub fn debug(&self, arguments: &str, script: &str) -> Finished {
        finish(self.command(&format!("debug {arguments}")), script.replace("; ", "\n").as_bytes())
    }

    /// Checks what is said after the first stop, apart from prompts, source and instructions.
    #[track_caller]
    pub fn answers(&self, arguments: &str, script: &str, expected: &[&str]) {
        let Finished { status, errors, .. } = self.says(arguments, script, expected);
        assert_eq!(
            (status, errors.lines().find(|line| !line.starts_with("hint: "))),
            (Some(0), None)
        );
    }

    /// The same, however the program ends.
    #[track_caller]
    fn says(&self, arguments: &str, script: &str, expected: &[&str]) -> Finished {
        let finished = self.debug(arguments, script);
        let output = &finished.output;
        let lines = output.lines().skip_while(|line| !line.starts_with("(mambavm)"));
        let is_answer = |line: &&str| {
            !["(mambavm)", "   ", "=>"].iter().any(|it| line.starts_with(it))
                && !line.contains(['│', '┼'])
        };
        assert_eq!(lines.filter(is_answer).collect::<Vec<_>>(), expected, "{arguments}\n{output}");
        finished
    }

    #[track_caller]
    fn both_answer(&self, file: &str, script: &str, expected: &[&str]) {
        for engine in EVERY_WAY {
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
        "error: AttributeError: 'Tree' object has no attribute 'age'",
        "error: there is no variable or register `bush` here",
        "error: TypeError: unsupported operand type(s) for +: 'Tree' and 'int'",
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

const SUM: &str = "\
def sum_to(n):
    total = 0
    while n > 0:
        total += n
        n -= 1
    return total

print(sum_to(3))
print('done')
";

#[test]
fn going_back_stops_where_going_forwards_would() {
    let expected = [
        "error: this is the start of the program",
        "Breakpoint 1 in sum_to at main.py:4 if n < 3",
        "Breakpoint 2 in <module> at main.py:9",
        "Breakpoint 1",
        "sum_to(n=2) at main.py:4",
        "Breakpoint 1",
        "sum_to(n=1) at main.py:4",
        "6",
        "Breakpoint 2",
        "<module>() at main.py:9",
        "sum_to(n=0) at main.py:3",
        "Breakpoint 1",
        "sum_to(n=1) at main.py:4",
        "sum_to(n=1) at main.py:3",
        "Breakpoint 1",
        "sum_to(n=2) at main.py:4",
        "Back at the start",
        "<module>() at main.py:1",
        "Deleted breakpoint 1",
        "Breakpoint 2",
        "<module>() at main.py:9",
        "<module>() at main.py:8",
        "Breakpoint 2",
        "<module>() at main.py:9",
        "done",
        "The program has ended",
    ];
    let script = "rs; b 4 if n < 3; b 9; c; c; c; reverse-step 2; rs 50; reverse-stepi; reverse-continue; rc; d 1; c; rn; c; c";
    Sandbox::python(SUM).both_answer("main.py", script, &expected);
}

#[test]
fn a_replay_reads_and_writes_nothing_again_and_sees_the_same_world() {
    let program = "\
import os, random, sys, time
log = open('log', 'a')
log.write('one '); log.flush()
os.mkdir('folder'); os.rename('old', 'new')
seen = (input(), random.random(), time.time(), open('new').read())
print('out'); print('error', file=sys.stderr)
log.write('two ')
pass
log.write('three')
";
    for engine in ENGINES {
        let sandbox = Sandbox::with(&[("main.py", program), ("old", "text")]);
        let script = "b 8; c; Ada; p seen; rc; c; p seen; rs 3; c; c";
        let Finished { status, output, errors } =
            sandbox.debug(&format!("{engine} main.py"), script);
        let seen: Vec<_> =
            output.lines().filter(|line| line.starts_with("seen = ('Ada', ")).collect();
        assert!(seen.len() == 2 && seen[0] == seen[1], "{output}");
        assert_eq!((status, output.matches("\nout\n").count(), &*errors), (Some(0), 1, "error\n"));
        assert_eq!(sandbox.read("log"), b"one two three");
    }
}

#[test]
fn a_watch_follows_one_call_or_a_module() {
    let expected = [
        "Watch 1: result = <unbound>",
        "fib(n=3) at main.py:2",
        "Watch 2: first = <unbound>",
        "Watch 2: first = 1, was <unbound>",
        "fib(n=3) at main.py:5",
        "Watch 1: result = 2, was <unbound>",
        "<module>() at main.py:9",
        "Watch 2: first = 1, was <unbound>",
        "fib(n=3) at main.py:5",
        "Deleted watch 1",
        "Deleted watch 2",
    ];
    let script = "watch result; s 2; watch first; c; c; rc; delete";
    Sandbox::python(FIBONACCI).both_answer("main.py", script, &expected);
}

#[test]
fn displays_are_shown_at_every_stop() {
    let sandbox = Sandbox::python(SUM);
    let expected = [
        "sum_to(n=3) at main.py:4",
        "1: total * 2 = 0",
        "2: locals",
        "n = 3",
        "total = 0",
        "Deleted display 2",
        "sum_to(n=3) at main.py:5",
        "1: total * 2 = 6",
    ];
    sandbox.both_answer(
        "main.py",
        "s 4; display total * 2; disp locals; undisplay 2; s",
        &expected,
    );
    let stop = expected[0];
    let stack = [stop, "1: stack", "The operand stack is empty", stop, "1: stack", "TOS   0"];
    sandbox.answers("--engine stack main.py", "s 4; display stack; si", &stack);
    assert!(
        sandbox.debug("-O1 main.py", "s 4; display registers; s").output.contains("L3 (total) = 3")
    );
}

#[test]
fn set_changes_what_follows_and_a_replay_keeps_it() {
    let sandbox = Sandbox::python(SUM);
    let expected = [
        "<module>() at main.py:8",
        "6",
        "<module>() at main.py:9",
        "sum_to(n=0) at main.py:6",
        "total = 106",
        "Back at the start",
        "<module>() at main.py:1",
        "106",
        "done",
        "The program has ended",
    ];
    sandbox.both_answer("main.py", "n; n; rs; set total = total + 100; rc; c", &expected);

    let program = "g = 0\ndef f(c, xs, o):\n    breakpoint()\n    return (lambda: c)(), xs, o.a, g\n\
                   print(f(1, [1], f))";
    let expected = [
        "Break point in the program",
        "f(c=1, xs=[1], o=<function f>) at main.py:3",
        "c = 2",
        "xs[0] = 'a=b'",
        "o.a = True",
        "g = 4",
        "error: there is no variable or register `h` here",
        "error: write `set NAME = EXPRESSION`",
        "(2, ['a=b'], True, 4)",
        "The program has ended",
    ];
    let script =
        "c; set c = 2; set xs[0] = 'a=b'; set var o.a = c == 2; set g=4; set h = 1; set c += 1; c";
    Sandbox::python(program).both_answer("main.py", script, &expected);
}

#[test]
fn set_reaches_operands_and_registers_but_not_what_cannot_be_changed() {
    let sandbox = Sandbox::python(SUM);
    for (arguments, script) in
        [("--engine stack", "b 6; c; si; set TOS = 42; c"), ("-O1", "b 6; c; set L3 = 42; c")]
    {
        let output = sandbox.debug(&format!("{arguments} main.py"), script).output;
        assert!(output.contains("\n42\ndone\n"), "{output}");
    }
    assert!(sandbox.debug("-O1 main.py", "b 4; c; set n = 1").output.contains("debug with -O0"));
    let output = Sandbox::python("x = 1\nopen('file', 'w')\nx = 3\n")
        .debug("main.py", "n 2; rs; set x = 2")
        .output;
    assert!(output.contains("error: the program has used files since this point"), "{output}");
}

#[test]
fn expressions_are_bounded_and_the_program_does_not_pay_for_them() {
    let sandbox =
        Sandbox::python("def f(items):\n    breakpoint()\n    print(items)\nf([1, 2, 3])\n");
    let expected = [
        "Break point in the program",
        "f(items=[1, 2, 3]) at main.py:2",
        "[i + len(items) for i in range(2)] = [3, 4]",
        "said",
        "print('said') = None",
        "error: EOFError: EOF when reading a line",
        "error: the expression was stopped after 5000000 steps",
        "items[0] / 2: float",
        "items.pop() = 3",
        "Back at the start",
        "<module>() at main.py:1",
        "Break point in the program",
        "f(items=[1, 2]) at main.py:2",
        "[1, 2]",
        "The program has ended",
    ];
    let script = "c; p [i + len(items) for i in range(2)]; p print('said'); p input(); p 'x' * 10 ** 9; \
                  type items[0] / 2; p items.pop(); rc; c; c";
    sandbox.both_answer("--max-steps 500 main.py", script, &expected);
}

#[test]
fn a_condition_that_fails_stops_the_program() {
    let expected = [
        "error: write `break PLACE if CONDITION`",
        "Breakpoint 1 in sum_to at main.py:4 if m",
        "Breakpoint 1, whose condition failed: NameError: name 'm' is not defined",
        "sum_to(n=3) at main.py:4",
    ];
    let sandbox = Sandbox::python(SUM);
    sandbox.both_answer("main.py", "b 4 if; b 4 if m; c", &expected);
    assert!(sandbox.debug("main.py", "b 4 if n =").output.contains("error: SyntaxError"));
}

#[test]
fn an_uncaught_exception_stops_where_it_was_raised() {
    let sandbox = Sandbox::python(
        "def fail(key):\n    return {}[key]\ntry:\n    fail('x')\nfinally:\n    \
         try: fail('caught')\n    except KeyError: print('finally')\n",
    );
    let expected = [
        "finally",
        "Uncaught KeyError('x')",
        "fail(key='x') at main.py:2",
        "#0  fail(key='x') at main.py:2",
        "#1  <module>() at main.py:4",
        "key = 'x'",
        "The program has ended",
    ];
    for engine in EVERY_WAY {
        for last in ["quit", "continue"] {
            let script = format!("c; callstack; vars; {last}");
            let finished = sandbox.says(&format!("{engine} main.py"), &script, &expected);
            assert_eq!(
                (finished.status, finished.errors),
                (Some(1), sandbox.run("main.py").errors)
            );
        }
    }
}

#[test]
fn the_library_is_stepped_over_and_its_values_are_recognised() {
    let sandbox = Sandbox::python(
        "import collections as c, enum, fractions\n\
         Colour, Point = enum.Enum('Colour', 'RED'), c.namedtuple('Point', 'x y')\n\
         def letters():\n    yield 'a'\n\
         all = Colour.RED, Point(1, 2), c.Counter(letters()), c.deque([1]), fractions.Fraction(1, 3)\n\
         Colour(7)\n",
    );
    let expected = [
        "Breakpoint 1 in letters at main.py:4",
        "Breakpoint 1",
        "letters() at main.py:4",
        "Uncaught ValueError('7 is not a valid Colour')",
        "<module>() at main.py:6",
        "all = (Colour.RED, Point(x=1, y=2), Counter({'a': 1}), deque([1]), <Fraction _denominator=3, _numerator=1>)",
        "all[0].name = 'RED'",
        "The program has ended",
    ];
    for engine in EVERY_WAY {
        sandbox.says(
            &format!("{engine} main.py"),
            "b letters; c; c; p all; p all[0].name",
            &expected,
        );
    }
    let output = sandbox.debug("main.py", "b letters; c; bt").output;
    assert!(output.contains("#1  update(...) at <frozen collections>:"), "{output}");
}

#[test]
fn the_flags_and_words_of_jcoco_work() {
    let sandbox = Sandbox::with(&[("main.casm", COUNTING)]);
    let listed = sandbox.run("-v main.casm");
    assert!(
        listed.output == "2\n" && listed.errors.starts_with("Function: main/0\n"),
        "{listed:?}"
    );
    let output = finish(sandbox.command("-s main.casm"), b"c\ntype\nout\nout\n").output;
    assert!(output.contains("=>  at_8  BREAK_POINT"), "{output}");
    assert!(
        output.contains("\nTOS: int\n") && output.ends_with("2\nThe program has ended\n"),
        "{output}"
    );
    sandbox.run("-s --engine register main.casm").complains(2, &["-s", "--engine"]);
}

#[test]
fn casm_on_the_register_engine_gets_a_hint() {
    let sandbox = Sandbox::with(&[("main.casm", COUNTING), ("main.py", "pass")]);
    for command in ["debug", "run --trace"] {
        for (rest, hints) in [("main.casm", 1), ("--engine stack main.casm", 0), ("main.py", 0)] {
            let errors = sandbox.run(&format!("{command} {rest}")).errors;
            assert_eq!(errors.lines().filter(|line| line.contains("--engine both")).count(), hints);
        }
    }
}

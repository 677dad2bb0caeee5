//! The report of an uncaught exception.

use crate::Sandbox;

/// The report, which must be the same on both engines and from a translated file without source.
#[track_caller]
fn report(python: &str) -> String {
    let sandbox = Sandbox::python(python);
    let finished = sandbox.run_on_both("main.py");
    sandbox.run("translate main.py -o alone.pyc").prints("");
    std::fs::remove_file(sandbox.path("main.py")).unwrap();
    assert_eq!(sandbox.run("alone.pyc"), finished);
    assert_eq!(finished.status, Some(1));
    finished.errors
}

#[test]
fn calls_are_listed_from_the_outermost() {
    insta::assert_snapshot!(report("def divide(a):\n  return a / 0\n\ndivide(1)"), @r#"
    Traceback (most recent call last):
      File "main.py", line 4, in <module>
      File "main.py", line 2, in divide
    ZeroDivisionError: division by zero
    "#);
}

#[test]
fn causes_and_contexts_come_first() {
    let text =
        "try:\n  raise KeyError('k') from OSError()\nexcept KeyError:\n  raise ValueError(1, 2)";
    insta::assert_snapshot!(report(text), @r#"
    OSError

    The above exception was the direct cause of the following exception:

    Traceback (most recent call last):
      File "main.py", line 2, in <module>
    KeyError: 'k'

    During handling of the above exception, another exception occurred:

    Traceback (most recent call last):
      File "main.py", line 4, in <module>
    ValueError: (1, 2)
    "#);
}

#[test]
fn from_none_hides_the_context() {
    let report = report("try:\n  1 / 0\nexcept Exception:\n  raise ValueError from None");
    assert!(report.ends_with("\nValueError\n") && !report.contains("ZeroDivision"), "{report}");
}

#[test]
fn a_cycle_of_causes_is_shown_once() {
    let report = report("a, b = KeyError(), OSError()\na.__cause__, b.__cause__ = b, a\nraise a");
    assert_eq!(["KeyError", "OSError"].map(|name| report.matches(name).count()), [1, 1]);
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let text = "e = None\nfor i in range(20000):\n  later = KeyError()\n  later.__cause__ = e\n  e = later\nraise e";
    assert_eq!(report(text).matches("KeyError").count(), 20_000);
}

#[test]
fn repeated_rows_are_counted() {
    insta::assert_snapshot!(report("def down(n):\n  down(n - 1) if n else [][0]\ndown(9)"), @r#"
    Traceback (most recent call last):
      File "main.py", line 3, in <module>
      File "main.py", line 2, in down
      File "main.py", line 2, in down
      File "main.py", line 2, in down
      [Previous line repeated 7 more times]
    IndexError: list index out of range
    "#);
}

#[test]
fn a_failing_str_does_not_hide_the_exception() {
    let report = report("class Odd(Exception):\n  def __str__(self): 1 / 0\nraise Odd");
    assert!(report.ends_with("\nOdd: <exception str() failed>\n"), "{report}");
}

#[test]
fn notes_follow_the_message() {
    let report = report("e = KeyError()\ne.__notes__ = ['first', 'second']\nraise e");
    assert!(report.ends_with("\nKeyError\nfirst\nsecond\n"), "{report}");
}

#[test]
fn a_misspelt_name_gets_a_suggestion_if_one_is_close() {
    for (text, ending) in [
        ("prnt(1)", "'prnt' is not defined. Did you mean: 'print'?\n"),
        ("total = 1\ntotla", "Did you mean: 'total'?\n"),
        ("def f(width): return widht\nf(1)", "Did you mean: 'width'?\n"),
        ("x = 1\ny", "name 'y' is not defined\n"),
    ] {
        let report = report(text);
        assert!(report.ends_with(ending), "{report}");
    }
}

#[test]
fn the_output_so_far_comes_before_the_report() {
    let sandbox = Sandbox::python("print('first', end='')\n1 / 0");
    let both = std::fs::File::create(sandbox.path("both")).unwrap();
    sandbox.command("main.py").stdout(both.try_clone().unwrap()).stderr(both).status().unwrap();
    assert!(sandbox.read("both").starts_with(b"firstTraceback"));
}

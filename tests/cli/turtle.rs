//! `turtle`, and where its drawing goes.

use std::fs;

use crate::Sandbox;

const SQUARE: &str =
    "import turtle\nfor _ in range(4): turtle.fd(50); turtle.lt(90)\nturtle.done()";

fn drawing(program: &str) -> String {
    let sandbox = Sandbox::python(&format!("from turtle import *\n{program}"));
    sandbox.run("run --drawing out.svg main.py").prints("");
    String::from_utf8(sandbox.read("out.svg")).unwrap()
}

/// `walk.out` is what CPython 3.11 prints, with Tk.
#[test]
fn positions_headings_and_settings_print_as_in_python() {
    let sandbox = Sandbox::python(include_str!("turtle/walk.py"));
    sandbox.run_on_both("--no-files main.py").prints(include_str!("turtle/walk.out"));
    assert!(!sandbox.path("main.svg").exists());
}

#[test]
fn a_fill_is_beneath_its_outline_and_a_turtle_is_above_all() {
    let svg =
        drawing("color('red', 'gold2'); begin_fill(); fd(30); lt(90); fd(40); end_fill(); dot(8)");
    let parts = [
        r##"<polygon points="0,0 30,0 30,-40" fill="#eec900"/>"##,
        r##"<polyline points="0,0 30,0 30,-40" fill="none" stroke="#ff0000""##,
        r#"<circle cx="30" cy="-40" r="4""#,
        "translate(30 -40) rotate(0)",
    ];
    assert!(parts.map(|part| svg.find(part).expect(&svg)).is_sorted());
}

#[test]
fn what_is_taken_back_leaves_no_trace() {
    let plain = drawing("fd(10)");
    for undone in [
        "fd(10); fd(5); circle(9); write('a'); stamp(); dot(); pensize(4)\nfor _ in range(6): undo()",
        "circle(9); stamp(); color('red'); reset(); fd(10)",
        "fd(10); other = Turtle(visible=False); other.circle(5); other.clear(); clearstamp(stamp())",
        "bgcolor('red'); Turtle().fd(9); clearscreen(); fd(10)",
    ] {
        assert_eq!(drawing(undone), plain, "{undone}");
    }
}

#[test]
fn the_picture_shows_what_the_program_asks_for_or_else_everything() {
    assert!(drawing("fd(1000)").contains(r#"viewBox="-400 -300 1420 600""#));
    assert!(drawing("setup(200, 100); fd(1000)").contains(r#"viewBox="-100 -50 200 100""#));
    let world = drawing("setup(220, 120); setworldcoordinates(0, 0, 1, 1); goto(1, 1)");
    assert!(
        world.contains(r#"viewBox="-10 -110 220 120""#) && world.contains("0,0 200,-100"),
        "{world}"
    );
}

#[test]
fn a_file_that_was_not_asked_for_replaces_only_an_untouched_drawing() {
    let sandbox = Sandbox::python(SQUARE);
    for _ in 0..2 {
        sandbox.run("main.py").complains(0, &["the drawing is in main.svg"]);
    }
    let edited = String::from_utf8(sandbox.read("main.svg")).unwrap().replace("#000000", "red");
    fs::write(sandbox.path("main.svg"), &edited).unwrap();
    sandbox.run("main.py").complains(0, &["not written", "--drawing"]);
    assert_eq!(sandbox.read("main.svg"), edited.as_bytes());
    sandbox.run("run --drawing main.py main.py").complains(2, &["its own source"]);
    sandbox.run("run --drawing absent/a.svg main.py").complains(2, &["cannot write absent/a.svg"]);
}

#[test]
fn casm_has_the_global_and_python_can_hide_the_module() {
    let casm = "Function: main/0\nConstants: 25\nGlobals: turtle, forward\nBEGIN\n\
        LOAD_GLOBAL 0 LOAD_ATTR 1 LOAD_CONST 0 CALL_FUNCTION 1 RETURN_VALUE\nEND";
    let sandbox = Sandbox::with(&[
        ("turtle.casm", casm),
        ("own/turtle.py", "print('own')"),
        ("own/a.py", "import turtle"),
    ]);
    sandbox.run_on_both("turtle.casm").complains(0, &["turtle.svg"]);
    assert!(String::from_utf8(sandbox.read("turtle.svg")).unwrap().contains("0,0 25,0"));
    sandbox.run("check turtle.casm").prints("");
    sandbox.run("own/a.py").prints("own\n");
}

#[test]
fn handlers_get_one_note_and_the_program_goes_on() {
    let program = "from turtle import *\nonclick(print); ondrag(print); onkey(print, 'a'); ontimer(print)\nlisten(); mainloop(); print('on')";
    let finished = Sandbox::python(program).run("run --no-files main.py");
    assert_eq!((&*finished.output, finished.errors.matches("note:").count()), ("on\n", 1));
}

#[test]
fn the_drawing_counts_towards_the_limit_on_memory() {
    let program =
        "from turtle import *\nsetundobuffer(None); text = 'a' * 10000\nwhile True: write(text)";
    let finished =
        Sandbox::python(program).run("run --no-files --max-memory 4M --max-steps 5000000 main.py");
    finished.complains(4, &["memory limit"]);
}

#[test]
fn text_and_colours_stay_text_in_the_picture_and_on_the_page() {
    let program = "from turtle import *\nword = '\"><script>\\0'\ntitle(word); write(word, font=(word, 9))\n\
        try: color(word)\nexcept Exception as error: write(error)";
    let sandbox = Sandbox::python(program);
    assert_eq!(sandbox.run("compare --runs 1 --html page.html main.py").status, Some(0));
    let page = String::from_utf8(sandbox.read("page.html")).unwrap();
    for text in [
        drawing(program),
        page.split("<figure class=\"drawing\">")
            .nth(1)
            .unwrap()
            .split("</figure>")
            .next()
            .unwrap()
            .into(),
    ] {
        assert!(text.contains("bad color string: &quot;&gt;&lt;script&gt;"), "{text}");
        assert!(!text.contains("<script") && !text.contains('\0'));
    }
}

#[test]
fn the_example_draws_its_tree() {
    let sandbox = Sandbox::python(include_str!("../../examples/tree.py"));
    sandbox.run("main.py").complains(0, &["main.svg"]);
    assert_eq!(
        String::from_utf8(sandbox.read("main.svg")).unwrap().matches("<circle").count(),
        256
    );
}

//! `mambavm compare --html`, as far as it can be checked without a browser.

use crate::Sandbox;

fn page(sandbox: &Sandbox) -> String {
    String::from_utf8(sandbox.read("page.html")).unwrap()
}

#[test]
fn the_page_comes_with_the_table_and_has_its_parts_in_order() {
    let sandbox = Sandbox::python("for n in range(1234): n * n");
    let finished = sandbox.run("compare main.py --html page.html");
    assert!(finished.output.starts_with("main.py: the engines agree"), "{finished:#?}");
    let page = page(&sandbox);
    let parts = [
        "the engines agree",
        "too short to time",
        "Instruction mix",
        "for n in range(1234): n * n",
        "BINARY_MULTIPLY",
        ">1,234<",
        "mul, ",
        ">1,234<",
    ];
    parts.iter().fold(&*page, |rest, part| {
        rest.split_once(part).unwrap_or_else(|| panic!("{part:?} is not in its place")).1
    });
}

#[test]
fn the_programs_text_is_escaped() {
    let python = "print('</script><b>x</b>')\nraise ValueError('<i>')";
    let sandbox = Sandbox::with(&[("a&b.py", python), ("bad.py", "<u>")]);
    assert_eq!(sandbox.run("compare a&b.py bad.py --html page.html").status, Some(2));
    let page = page(&sandbox);
    for escaped in ["&lt;/script&gt;&lt;b&gt;x", "ValueError: &lt;i&gt;", "&lt;u&gt;", "a&amp;b"] {
        assert!(page.contains(escaped), "{escaped}");
    }
    assert_eq!(["</script>", "<i>", "<u>"].map(|tag| page.matches(tag).count()), [1, 0, 0]);
}

#[cfg(unix)]
#[test]
fn a_disagreement_is_the_headline() {
    let random = "print(open('/dev/urandom', 'rb').read(16))";
    let sandbox = Sandbox::with(&[("random.py", random), ("fine.py", "pass")]);
    assert_eq!(sandbox.run("compare fine.py random.py --html page.html").status, Some(3));
    let page = page(&sandbox);
    assert!(page.contains("DISAGREE on 1 of 2") && page.contains("at standard output, line 1"));
}

#[test]
fn a_mistake_destroys_nothing() {
    let files = [("a.py", "pass"), ("b.py", "pass"), ("input", "1"), ("page.html", "old")];
    let sandbox = Sandbox::with(&files);
    for (arguments, complaint) in [
        ("--html a.py b.py", "a.py: this names a program"),
        ("a.py --input input --html input", "would overwrite its own source"),
        ("a.py --html absent/page.html", "cannot write absent/page.html"),
        ("a.py --html .", "cannot write ."),
        ("absent.py --html page.html", "cannot read absent.py"),
    ] {
        let finished = sandbox.run(&format!("compare {arguments}"));
        finished.complains(2, &[complaint]);
        assert_eq!(finished.output, "");
    }
    for (name, contents) in files {
        assert_eq!(sandbox.read(name), contents.as_bytes());
    }
}

#[test]
fn the_page_is_written_even_if_nobody_reads_the_table() {
    let sandbox = Sandbox::python("pass");
    let (_, closed) = std::io::pipe().unwrap();
    let status = sandbox.command("compare main.py --html page.html").stdout(closed).status();
    assert!(status.unwrap().success() && page(&sandbox).ends_with("</html>\n"));
}

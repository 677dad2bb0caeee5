//! `mambavm test`

use std::fs;

use serde_json::Value;

use crate::{Sandbox, printing_casm};

/// Each program's file, and its verdicts.
fn verdicts(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    let finished = sandbox.run(&format!("test --format json {arguments}"));
    let report: Value = serde_json::from_str(&finished.output).expect(&finished.errors);
    assert_eq!(finished.status, Some((report["passed"] != report["total"]).into()));
    let row = |program: &Value| {
        let cases = program["cases"].as_array().unwrap().iter();
        let words: Vec<_> = cases.map(|case| case["verdict"].as_str().unwrap()).collect();
        format!("{}: {}", program["file"].as_str().unwrap().replace('\\', "/"), words.join(", "))
    };
    report["programs"].as_array().unwrap().iter().map(row).collect()
}

#[test]
fn a_program_is_run_on_the_files_beside_it() {
    let sandbox = Sandbox::with(&[
        ("a/echo.py", "print(input())\nprint('two ')"),
        ("a/echo.in", "one"),
        ("a/echo.out", "one\ntwo\n"),
        ("a/deep/hi.txt", &printing_casm("main", "hi")),
        ("a/deep/hi.OUT", "hi"),
        ("a/module.py", ""),
    ]);
    assert_eq!(verdicts(&sandbox, "a"), ["a/deep/hi.txt: pass", "a/echo.py: wrong output"]);
    let finished = sandbox.run("test a");
    assert!(finished.output.contains("line 2: expected 'two', found 'two '"), "{finished:?}");
    finished.complains(1, &["skipped", "module.py"]);
}

#[test]
fn each_bad_submission_fails_alone() {
    let sandbox = Sandbox::with(&[
        ("cases/2.out", "ok\n"),
        ("s/1.py", "print('ok')"),
        ("s/2.py", "while True: print('ok')"),
        ("s/3.py", "x = 'a' * 10**9"),
        ("s/4.py", "print('ok'); 1 / 0"),
        ("s/5.py", "print('ok'); exit(3)"),
        ("s/6.py", "print(open('cases/2.out').read())"),
        ("s/7.py", "import time; time.sleep(1000)"),
        ("s/8.py", "print('ok'); print()"),
        ("s/10.py", "print('ok'"),
        ("s/._1.py", "left by an archiver"),
    ]);
    let expected = [
        "pass",
        "step limit",
        "memory limit",
        "crash",
        "crash",
        "crash",
        "step limit",
        "wrong output",
        "unloadable",
    ];
    let names = [1, 2, 3, 4, 5, 6, 7, 8, 10].iter().zip(expected);
    let expected: Vec<_> = names.map(|(name, verdict)| format!("s/{name}.py: {verdict}")).collect();
    assert_eq!(verdicts(&sandbox, "s --cases cases --max-steps 50000 --jobs 3"), expected);
    assert_eq!(verdicts(&sandbox, "s/6.py --cases cases --allow-files"), ["s/6.py: wrong output"]);
}

#[test]
fn grades_are_the_same_however_the_files_were_saved() {
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    type Saving<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let savings: [Saving<'_>; 8] = [
        &|text| text.into(),
        &|text| text.replace('\n', "\r\n").into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| format!("\u{feff}{text}").into(),
        &|text| text.trim_end().into(),
        &|text| text.replace("end\n", "end \t\n\n \n").into(),
        &|text| text.chars().map(|it| it as u8).collect(),
        &|text| utf16(&text.replace('\n', "\r\n")),
    ];
    let sandbox = Sandbox::with(&[("cases/.keep", ""), ("s/.keep", "")]);
    let program = "import sys\nprint('é', sys.stdin.read().count('\\n'))\nprint('end')\n";
    for (number, save) in savings.iter().enumerate() {
        let files =
            [("cases", "in", "à\nb\n"), ("cases", "out", "é 2\nend\n"), ("s", "py", program)];
        for (folder, extension, text) in files {
            fs::write(sandbox.path(format!("{folder}/{number}.{extension}")), save(text)).unwrap();
        }
    }
    let finished = sandbox.run("test s --cases cases");
    assert!(finished.output.ends_with("8 of 8 programs, 64 of 64 cases.\n"), "{}", finished.output);
}

#[test]
fn run_and_test_share_a_seed() {
    let sandbox = Sandbox::python("import random\nprint(random.random())");
    // What CPython gives after `random.seed(7)`.
    sandbox.run("run --seed 7 main.py").prints("0.32383276483316237\n");
    fs::write(sandbox.path("main.out"), sandbox.run("run --seed 0 main.py").output).unwrap();
    assert_eq!(verdicts(&sandbox, "main.py"), ["main.py: pass"]);
    assert_eq!(verdicts(&sandbox, "main.py --seed 7"), ["main.py: wrong output"]);
}

#[test]
fn names_and_output_stay_text() {
    let program = "print('</failure>\\x1b[2J')\nraise ValueError('\"<&\\0')";
    let sandbox = Sandbox::with(&[("=1+1;@a&b.py", program), ("cases/1-2.out", "]]>")]);
    let report =
        |format| sandbox.run(&format!("test =1+1;@a&b.py --cases cases --format {format}")).output;
    let (xml, sheet) = (report("junit"), report("csv"));
    for text in [
        "@a&amp;b.py",
        "&quot;&lt;&amp;",
        "]]&gt;",
        "&lt;/failure&gt;",
        r#"failures="0" errors="1""#,
    ] {
        assert!(xml.contains(text), "{xml}");
    }
    assert!(
        sheet.contains("file,passed,total,'1-2,first_failure\n'=1+1;'@a&b.py,0,1,crash,"),
        "{sheet}"
    );
    assert!([xml, sheet, report("text")].iter().all(|it| !it.contains(['\x1b', '\0'])));
}

#[test]
fn cases_that_are_missing_or_unclear_stop_the_grading() {
    let sandbox = Sandbox::with(&[
        ("a.py", ""),
        ("half/x.in", ""),
        ("none/notes", ""),
        ("pdf/x.out", "%PDF-1"),
    ]);
    for (arguments, text) in [
        ("a.py", "nothing to test"),
        ("b.py", "cannot read b.py"),
        ("a.py --cases absent", "cannot read absent"),
        ("a.py --cases half", "there is no x.out"),
        ("a.py --cases none", "no cases"),
        ("a.py --cases pdf", "x.out: this is a PDF"),
    ] {
        sandbox.run(&format!("test {arguments}")).complains(2, &[text]);
    }
}

//! Finding and loading neighbouring modules. `tests/programs/imports` has what the statements mean.

use std::fs;

use crate::{Sandbox, printing_casm};

#[test]
fn a_module_can_be_in_any_language_and_lies_beside_its_importer() {
    let sandbox = Sandbox::with(&[
        ("app/main.py", "import a, b, c, d\nfor m in a, b, c, d: m.greet()"),
        ("app/a.py", "def greet(): print('py')"),
        ("app/b.casm", &(printing_casm("greet", "casm") + &printing_casm("main", "not called"))),
        ("c.casm", &printing_casm("greet", "masm")),
        ("d.casm", &printing_casm("greet", "pyc")),
    ]);
    fs::write(sandbox.path("app/c.masm"), sandbox.run("dis --module c.casm").output).unwrap();
    sandbox.run("translate --module d.casm -o app/d.pyc").prints("");
    sandbox.run_on_both("app/main.py").prints("py\ncasm\nmasm\npyc\n");
    sandbox.run("-O0 app/main.py").prints("py\ncasm\nmasm\npyc\n");
}

#[test]
fn source_is_preferred_except_by_code_that_follows_the_report() {
    let foreign =
        "ENTRY MAIN\nMAIN: ASSEMBLE 0 0 0 0\nPARAMETERS\nIMPORT 'lib', L2\nRETURN L0\nEND\n";
    let sandbox = Sandbox::with(&[
        ("main.py", "import lib"),
        ("main.masm", foreign),
        ("lib.py", "print('source')"),
        ("old.py", "print('pickled')"),
    ]);
    sandbox.run("translate old.py -o lib.pyc").prints("");
    sandbox.run_on_both("main.py").prints("source\n");
    sandbox.run("main.masm").prints("pickled\n");
}

#[test]
fn the_reports_import_gives_what_the_code_returned() {
    let main = "ENTRY MAIN\nMAIN: ASSEMBLE 0 0 0 0\nPARAMETERS\nIMPORT 'lib', L3\nIMPORT 'lib', L4\n\
        GETATTR L0, 'print', L2\nCALL L2, 2, L2, 0\nRETURN L0\nEND\n";
    let lib = "ENTRY MAIN\nMAIN: ASSEMBLE 0 0 0 0\nPARAMETERS\nUNPICKLE N, L2\nRETURN L2\nN: INTEGER 7\nEND\n";
    let sandbox = Sandbox::with(&[("main.masm", main), ("lib.masm", lib)]);
    sandbox.run("main.masm").prints("7 7\n");
}

#[test]
fn a_module_that_is_missing_or_broken_is_named_with_the_reason() {
    for (module, texts) in [
        ("tkinter", ["ModuleNotFoundError", "No module named 'tkinter'"]),
        ("folder", ["ModuleNotFoundError", "'folder'"]),
        ("bad", ["ImportError: cannot load module 'bad'", "bad.py:1:5"]),
        ("junk", ["ImportError: cannot load module 'junk'", "junk.pyc: at byte 0"]),
        ("failing", ["File \"failing.py\", line 1, in <module>", "ZeroDivisionError"]),
    ] {
        let sandbox = Sandbox::with(&[
            ("main.py", &format!("import {module}")),
            ("folder.py/file", ""),
            ("bad.py", "x = = 1"),
            ("junk.pyc", "not code at all"),
            ("failing.py", "1 / 0"),
        ]);
        sandbox.run_on_both("main.py").complains(1, &texts);
    }
}

#[test]
fn no_name_leads_out_of_the_directory() {
    let sandbox = Sandbox::with(&[("secret.py", "print(1)"), ("app/inner/secret.py", "print(2)")]);
    let absolute = sandbox.path("secret").display().to_string();
    for name in ["../secret", "inner/secret", "..secret", &absolute, ".", ""] {
        let text = format!(
            "ENTRY M\nM: ASSEMBLE 0 0 0 0\nPARAMETERS\nIMPORT '{name}', L2\nRETURN L0\nEND\n"
        );
        fs::write(sandbox.path("app/main.masm"), text).unwrap();
        sandbox.run("app/main.masm").complains(1, &["No module named"]);
    }
}

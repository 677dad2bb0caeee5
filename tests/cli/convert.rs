//! `compile`, `translate`, `dis`, `asm` and `check`.

use std::fs;

use crate::{Sandbox, printing_casm};

const SQUARES: &str = "def main():\n  print([n * n for n in range(4)])\nmain()\n";

#[test]
fn a_program_means_the_same_in_each_of_the_four_languages() {
    let sandbox = Sandbox::python(SQUARES);
    sandbox.run("compile main.py -o main.casm").prints("");
    assert_eq!(sandbox.run("compile main.py").output.as_bytes(), sandbox.read("main.casm"));
    sandbox.run("translate main.casm").prints("");
    fs::write(sandbox.path("main.masm"), sandbox.run("dis main.pyc").output).unwrap();
    for file in ["main.py", "main.casm", "main.pyc", "main.masm"] {
        sandbox.run(file).prints("[0, 1, 4, 9]\n");
        sandbox.run(&format!("check {file}")).prints("");
    }
}

#[test]
fn dis_then_asm_gives_back_the_bytes_at_both_levels() {
    let sandbox = Sandbox::python(SQUARES);
    let [plain, optimised] = ["-O0", "-O1"].map(|level| {
        sandbox.run(&format!("translate {level} main.py -o first.pyc")).prints("");
        let listing = sandbox.run("dis first.pyc").output;
        sandbox.run(&format!("dis {level} main.py")).prints(&listing);
        fs::write(sandbox.path("listing.txt"), &listing).unwrap();
        sandbox.run("asm listing.txt -o again.pyc").prints("");
        assert_eq!(sandbox.read("again.pyc"), sandbox.read("first.pyc"));
        listing
    });
    assert!(plain.len() > optimised.len());
}

#[test]
fn a_failure_leaves_the_old_file_and_no_other() {
    let sandbox = Sandbox::with(&[("bad.py", "x = ("), ("good.py", "pass"), ("out.pyc", "old")]);
    sandbox.run("translate bad.py -o out.pyc").complains(2, &["bad.py"]);
    sandbox
        .run("translate good.py -o absent/out.pyc")
        .complains(2, &["cannot write absent/out.pyc"]);
    sandbox.run("translate good.py -o .").complains(2, &["cannot write"]);
    sandbox.run("translate good.py -o ./good.py").complains(2, &["its own source"]);
    assert_eq!([sandbox.read("out.pyc"), sandbox.read("good.py")], [&b"old"[..], b"pass"]);
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 3);
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_mode_and_the_links_to_it() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = Sandbox::with(&[("main.py", "print(1)"), ("real.pyc", "old")]);
    fs::set_permissions(sandbox.path("real.pyc"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.pyc", sandbox.path("link.pyc")).unwrap();
    sandbox.run("translate main.py -o link.pyc").prints("");
    sandbox.run("real.pyc").prints("1\n");
    assert_eq!(fs::metadata(sandbox.path("real.pyc")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn only_a_module_may_lack_main() {
    let sandbox = Sandbox::with(&[("lib.casm", &printing_casm("greet", "hello"))]);
    for command in ["check", "translate"] {
        sandbox.run(&format!("{command} lib.casm")).complains(2, &["no function `main`"]);
        sandbox.run(&format!("{command} --module lib.casm")).prints("");
    }
}

#[test]
fn check_warns_without_running_or_failing_and_goes_on_after_a_bad_file() {
    let leaky = printing_casm("main", "ran").replace("RETURN_VALUE\n", "");
    let sandbox = Sandbox::with(&[("leaky.casm", &leaky), ("bad.masm", "FROB")]);
    let finished = sandbox.run("check leaky.casm");
    finished.complains(0, &["warning", "leaky.casm:8:1", "RETURN_VALUE"]);
    assert_eq!(finished.output, "");
    sandbox.run("check bad.masm leaky.casm").complains(2, &["bad.masm:1:1", "warning"]);
}

//! Packages, and the library under the limits. `tests/cpython` checks what its modules do.

use crate::Sandbox;

#[test]
fn packages_import_their_parts_and_run_with_m() {
    let sandbox = Sandbox::with(&[
        ("main.py", "import shop.stock.count as count, shop\nprint(count.NAME, shop.PRICE)"),
        ("shop/__init__.py", "from .prices import PRICE"),
        ("shop/prices.py", "PRICE = 3"),
        ("shop/stock/count.py", "from .. import prices\nNAME = __name__, prices.PRICE"),
        (
            "shop/__main__.py",
            "import sys\nfrom . import PRICE\nprint(__name__, PRICE, sys.argv[1:])",
        ),
    ]);
    sandbox.run_on_both("main.py").prints("('shop.stock.count', 3) 3\n");
    sandbox.run_on_both("-m shop one").prints("__main__ 3 ['one']\n");
}

#[test]
fn a_programs_module_hides_a_new_one_from_the_program_alone() {
    let sandbox = Sandbox::with(&[
        (
            "main.py",
            "import collections, heapq, math\nprint(heapq.OWN, math.pi > 3)\n\
            print(collections.Counter('abb').most_common(1))",
        ),
        ("heapq.py", "OWN = True"),
        ("math.py", "pi = 3"),
    ]);
    sandbox.run_on_both("main.py").prints("True True\n[('b', 2)]\n");
}

#[test]
fn a_module_that_we_lack_is_told_from_a_misspelt_one() {
    Sandbox::python("import socket").run("main.py").complains(1, &["'socket'", "not supported"]);
    let misspelt = Sandbox::python("import colections").run("main.py");
    assert!(misspelt.errors.ends_with("No module named 'colections'\n"), "{}", misspelt.errors);
}

#[test]
fn no_files_covers_the_library_and_the_search_path() {
    for line in [
        "os.listdir()",
        "os.mkdir('new')",
        "pathlib.Path('x').read_text()",
        "io.open('x')",
        "io.FileIO('x')",
    ] {
        let sandbox = Sandbox::python(&format!("import io, os, pathlib\n{line}"));
        sandbox.run("run --no-files main.py").complains(1, &["PermissionError"]);
    }
    let main = "import sys\nsys.path.append(sys.path[0] + '/..')\nimport secret";
    let sandbox = Sandbox::with(&[("app/main.py", main), ("secret.py", "print('seen')")]);
    sandbox.run("run app/main.py").prints("seen\n");
    sandbox.run("run --no-files app/main.py").complains(1, &["No module named 'secret'"]);
}

#[test]
fn the_library_is_charged_for_its_steps() {
    for program in [
        "import re\nre.match('(a*)*b', 'a' * 100)",
        "import itertools\nsum(itertools.repeat(0))",
        "while True: eval('1 + ' * 1000 + '1')",
    ] {
        let stopped = Sandbox::python(program).run("run --max-steps 2000000 main.py");
        stopped.complains(4, &["step limit"]);
    }
}

#[test]
fn compare_changes_the_disk_once_and_counts_the_librarys_share() {
    let main =
        "import os\nos.mkdir('new')\nos.rename('old', 'new/old')\nopen('new/old', 'a').write('+')";
    let sandbox = Sandbox::with(&[("main.py", main), ("old", "text")]);
    let compared = sandbox.run("compare --runs 2 main.py");
    assert!(
        compared.output.contains("agree") && compared.output.contains("library"),
        "{}",
        compared.output
    );
    assert_eq!(sandbox.read("new/old"), b"text+");
    assert!(!sandbox.path("old").exists());
}

#[test]
fn dis_lists_the_same_stack_code_on_both_engines() {
    let sandbox = Sandbox::python("import dis\ndef f(a):\n    return a + 1\ndis.dis(f)");
    let listing = sandbox.run_on_both("main.py").output;
    let words: Vec<_> = listing.split_whitespace().collect();
    assert_eq!(
        words.join(" "),
        "3 0 LOAD_FAST 0 (a) 3 LOAD_CONST 1 (1) 6 BINARY_ADD 7 RETURN_VALUE"
    );
}

#[test]
fn every_module_of_the_manual_has_all_the_names_that_it_exports() {
    let page = std::fs::read_to_string("docs/language.md").unwrap();
    let table = page.split("\n## Modules\n\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let modules: Vec<_> = table.split('`').skip(1).step_by(2).collect();
    assert!(modules.len() > 40, "{modules:?}");
    let text =
        format!("for name in {modules:?}: exec(f'from {{name}} import *', {{}})\nprint('all')");
    Sandbox::python(&text).run("main.py").prints("all\n");
}

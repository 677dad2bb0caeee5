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
        "os.chmod('main.py', 0o600)",
        "os.utime('main.py')",
        "os.umask(0)",
        "os.symlink('main.py', 'link')",
        "os.truncate('main.py', 0)",
        "pathlib.Path('x').touch(exist_ok=False)",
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

/// It fails on a disk that has had any of its changes before.
#[cfg(unix)]
const LINKS_MODES_AND_TIMES: &str = "
import os, pathlib
def mode(path): return os.stat(path).st_mode & 0o777
os.umask(0o027)
os.mkdir('folder')
pathlib.Path('folder/touched').touch(0o711, exist_ok=False)
os.symlink('folder', 'door')
os.symlink('../old', 'door/back')
assert open('door/back').read() == 'text' and os.readlink('folder/back') == '../old'
os.chmod('door/back', 0o604)
os.utime('old', ns=(1, 2_000_000_003))
os.rename('old', 'door/moved')
assert os.path.lexists('door/back') and not os.path.exists('door/back')
assert (mode('folder'), mode('door/touched'), mode('door/moved')) == (0o750, 0o710, 0o604)
assert os.stat('folder/moved').st_mtime_ns == 2_000_000_003
assert os.umask(0) == 0o027
with open('open', 'w') as file:
    os.utime('open', (5, 5))
    file.write('later')
assert mode('open') == 0o666 and os.stat('open').st_mtime != 5
os.remove('shortcut')
open('shortcut', 'w').write('own')
os.utime('kept')
assert not os.path.exists('kept/')
os.symlink('circle', 'circle')
try: open('circle')
except OSError as error: assert 'levels' in str(error)
else: assert False
";

#[cfg(unix)]
#[test]
fn links_modes_and_times_reach_the_disk_alike_from_run_and_compare() {
    use std::os::unix::fs::{MetadataExt, symlink};
    for command in ["run main.py", "compare --json --runs 2 main.py"] {
        let sandbox =
            Sandbox::with(&[("main.py", LINKS_MODES_AND_TIMES), ("old", "text"), ("kept", "kept")]);
        symlink("kept", sandbox.path("shortcut")).unwrap();
        let status = |name| sandbox.path(name).metadata().unwrap();
        let start = status("main.py").mtime();
        let finished = sandbox.run(command);
        assert_eq!((finished.status, &*finished.errors), (Some(0), ""), "{command}");
        let modes = ["folder", "door/touched", "door/moved", "open"].map(|it| status(it).mode());
        assert_eq!(modes.map(|mode| mode & 0o777), [0o750, 0o710, 0o604, 0o666], "{command}");
        assert_eq!((status("door/moved").mtime(), status("door/moved").mtime_nsec()), (2, 3));
        assert!(status("kept").mtime() >= start && status("open").mtime() >= start, "{command}");
        assert_eq!([sandbox.read("shortcut"), sandbox.read("kept")], [&b"own"[..], b"kept"]);
        assert!(sandbox.path("circle").is_symlink(), "{command} ended early");
        assert!(!finished.output.contains("AssertionError"), "{finished:#?}");
    }
}

#[test]
fn groups_that_share_their_members_end_within_the_limits() {
    let nest = "group = ValueError()\nfor _ in range(40): group = ExceptionGroup('', [group] * 15)";
    for ending in ["group.split(KeyError)", "raise group"] {
        let sandbox = Sandbox::python(&format!("{nest}\n{ending}"));
        sandbox.run("run --max-steps 20000 main.py").complains(4, &["step limit"]);
    }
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

"""Runs CPython's own tests of the library under mambavm, and fails if fewer pass than before.

    python3 tests/cpython/run.py MAMBAVM [--update] [--failures] [MODULE...]

The tests are those of Debian's libpython3.11-testsuite. `counts.md` has the last results.
"""

import argparse
import collections
import concurrent.futures
import os
import pathlib
import subprocess
import sys
import tempfile

from prepare import INSTALLED, lay_out

HERE = pathlib.Path(__file__).parent
COUNTS = HERE / "counts.md"
SECONDS = 300
# The tests of each module, where they are not just `test_MODULE`.
SUITES = {
    **dict.fromkeys(
        "abc argparse array base64 binascii bisect cmath contextlib copy csv dataclasses decimal enum"
        " fractions functools gc hashlib heapq itertools operator pathlib pprint queue re statistics"
        " string struct textwrap timeit traceback typing warnings".split(),
        "",
    ),
    "collections": "test_collections test_deque test_defaultdict test_ordered_dict test_userdict"
    " test_userlist test_userstring",
    "datetime": "datetimetester",
    "doctest": "test_doctest test_doctest2",
    "io": "test_memoryio test_io",
    "json": " ".join(
        f"test_json.{it.stem}" for it in sorted(INSTALLED.glob("test_json/test_*.py"))
    ),
    "match": "test_patma",
    "numbers": "test_abstract_numbers",
    "os": "test_os test_posixpath test_genericpath",
    "types": "test_types test_genericalias",
    "unittest": " ".join(
        f"of_unittest.{it.stem}" for it in sorted(INSTALLED.parent.glob("unittest/test/test_*.py"))
    ),
}

Case = tuple[str, str, str]


def run(mambavm: str, folder: pathlib.Path, module: str) -> list[Case]:
    """The verdict on each case, its name, and the reason."""
    cases: list[Case] = []
    for suite in (SUITES[module] or f"test_{module}").split():
        with tempfile.TemporaryDirectory() as scratch:
            log = pathlib.Path(scratch, "log")
            command = [
                mambavm,
                "run",
                "--max-memory",
                "1G",
                str(folder / "driver.py"),
                suite,
                str(log),
            ]
            try:
                ending = subprocess.run(
                    command,
                    cwd=scratch,
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    timeout=SECONDS,
                ).stderr.decode(errors="replace")[-600:]
            except subprocess.TimeoutExpired:
                ending = "too slow"
            lines = log.read_text().split("\n") if log.exists() else []
        rows = [line.split("\t") for line in lines]
        cases += [(row[0], f"{suite}.{row[1]}", row[2]) for row in rows if len(row) == 3]
        if "end" not in lines:
            cases.append(("failed", suite, f"the run ended early, at {lines[-1:]}: {ending}"))
    return cases


def row_of(module: str, cases: list[Case]) -> str:
    passed, failed = (sum(case[0] == verdict for case in cases) for verdict in ("passed", "failed"))
    reasons = collections.Counter(reason for verdict, _, reason in cases if verdict == "skipped")
    skipped = ", ".join(f"{count} {reason}" for reason, count in reasons.most_common())
    return f"| {module} | {passed} | {failed} | {100 * passed // max(passed + failed, 1)}% | {skipped} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mambavm", type=os.path.abspath)
    parser.add_argument("modules", nargs="*", default=sorted(SUITES))
    parser.add_argument("--update", action="store_true", help="write the counts")
    parser.add_argument("--failures", action="store_true", help="list the cases that fail")
    options = parser.parse_intermixed_args()
    heading, rule, *old_rows = COUNTS.read_text().splitlines()
    rows, has_regressed = {row.split()[1]: row for row in old_rows}, False
    with (
        tempfile.TemporaryDirectory() as scratch,
        concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool,
    ):
        folder = pathlib.Path(scratch)
        lay_out(
            folder,
            [it for name in options.modules for it in (SUITES[name] or f"test_{name}").split()],
        )
        results = pool.map(lambda module: run(options.mambavm, folder, module), options.modules)
        for module, cases in zip(options.modules, results):
            old, rows[module] = rows.get(module), row_of(module, cases)
            is_worse = old is not None and int(rows[module].split()[3]) < int(old.split()[3])
            has_regressed |= is_worse
            print(rows[module], f"WORSE THAN {old}" * is_worse, flush=True)
            for verdict, name, reason in cases:
                if verdict == "failed" and (options.failures or is_worse):
                    print(f"    {name}: {reason}")
    if options.update:
        COUNTS.write_text("\n".join([heading, rule, *sorted(rows.values()), ""]))
    return int(has_regressed and not options.update)


if __name__ == "__main__":
    sys.exit(main())

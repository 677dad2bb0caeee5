"""Makes a passing copy of the installed tests that mambavm can load.

One `async def` would refuse a whole file, and one class that cannot be made would end its import.
So a function that cannot run here becomes one that skips, and each outermost statement stands alone.
The rest keeps its text and its lines, which tests of tracebacks and of `doctest` look at.
"""

import ast
import io
import pathlib
import re
import shutil
import tokenize

INSTALLED = pathlib.Path("/usr/lib/python3.11/test")
HERE = pathlib.Path(__file__).parent
ASYNC = (ast.AsyncFunctionDef, ast.Await, ast.AsyncFor, ast.AsyncWith)
# A case that has one of these words tests CPython, or a module that is not on our list.
WORDS = {
    "internals": "_trace getsizeof getrefcount __sizeof__ _testcapi is_tracked get_objects get_referents gc_collect"
    " __del__ settrace check_free_after_iterating check_sizeof catch_unraisable_exception co_positions"
    " __basicsize__",
    "other modules": "pickle pickletools weakref threading subprocess asyncio pydoc ctypes socket signal"
    " logging assertLogs assertNoLogs getsourcelines",
}
REASONS = {word: reason for reason, words in WORDS.items() for word in words.split()}
HELPERS = (
    "seq_tests list_tests mapping_tests string_tests test_set test_math test_genericpath mod_generics_cache"
    " _typed_dict_helper ann_module ann_module2 ann_module3 ann_module5 ann_module6 ann_module7 ann_module8"
    " dataclass_module_1 dataclass_module_1_str dataclass_module_2 dataclass_module_2_str dataclass_textanno"
    " sample_doctest sample_doctest_no_docstrings sample_doctest_no_doctests doctest_aliases doctest_lineno"
    " re_tests test_iter test_json test_warnings.data.stacklevel of_unittest.support of_unittest.dummy"
)


def obstacle(tree: ast.AST, is_case: bool) -> str | None:
    """Why this code cannot run. A reason that starts with `!` counts as a failure."""
    for node in ast.walk(tree):
        if isinstance(node, ASYNC) or getattr(node, "is_async", False):
            return "async"
        if isinstance(node, ast.TryStar):
            return "!except*"
        if isinstance(node, ast.Constant) and re.search(
            "[\ud800-\udfff]", node.value if type(node.value) is str else ""
        ):
            return "surrogates"
        if is_case and (reason := REASONS.get(getattr(node, "id", getattr(node, "attr", "")))):
            return reason
    return None


def replace(lines: list[str], node: ast.stmt, text: str) -> None:
    first, last = first_line(node), node.end_lineno or node.lineno
    lines[first:last] = [" " * node.col_offset + text] + [""] * (last - first - 1)


def first_line(node: ast.stmt) -> int:
    return min(it.lineno for it in [node, *getattr(node, "decorator_list", ())]) - 1


def clear(lines: list[str], body: list[ast.stmt]) -> None:
    for node in body:
        if isinstance(node, ast.ClassDef):
            clear(lines, node.body)
        elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)):
            if reason := obstacle(node, node.name.startswith("test")):
                replace(lines, node, f"def {node.name}(*_, **__): give_up({reason!r})")
        elif obstacle(node, False):
            replace(lines, node, "pass")


def guard(lines: list[str], node: ast.stmt, within_strings: set[int]) -> None:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    is_safe = lines[node.lineno - 1].startswith(("from __future__", "import sys"))
    if is_docstring or is_safe or node.col_offset:
        return
    cases = [it.name for it in getattr(node, "body", ()) if isinstance(it, ast.FunctionDef)]
    cases = [f"{getattr(node, 'name', '')}.{name}" for name in cases if name.startswith("test")]
    heading, first = f"with standing_alone({cases!r}):", first_line(node)
    if not hasattr(node, "body"):
        lines[first] = f"{heading} {lines[first]}"
        return
    for index in set(range(first, node.end_lineno or first)) - within_strings:
        lines[index] = " " + lines[index]
    # The heading takes the place of a blank line or a comment, if there is one.
    if first and first - 1 not in within_strings and lines[first - 1].strip()[:1] in "#":
        lines[first - 1] = heading
    else:
        lines[first] = f"{heading}\n{lines[first]}"


def convert(source: pathlib.Path, target: pathlib.Path) -> None:
    with tokenize.open(source) as file:
        text, encoding = file.read(), file.encoding
    lines = text.replace("unittest.test", "test.of_unittest").split("\n")
    clear(lines, ast.parse("\n".join(lines)).body)
    text = "\n".join(lines)
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    within_strings = {index for it in tokens for index in range(it.start[0], it.end[0])}
    for node in ast.parse(text).body:
        guard(lines, node, within_strings)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text("\n".join(lines), encoding)


def lay_out(folder: pathlib.Path, suites: list[str]) -> None:
    shutil.copytree(HERE / "stand_ins", folder, dirs_exist_ok=True)
    for empty in ("data", "ziptestdata"):
        (folder / "test" / empty).mkdir()
    for data in (
        "decimaltestdata",
        "cmath_testcases.txt",
        *(it.name for it in INSTALLED.glob("test_doctest*.txt")),
    ):
        (folder / "test" / data).symlink_to(INSTALLED / data)
    for name in {*suites, *HELPERS.split()}:
        place = pathlib.Path(name.replace(".", "/"))
        source = INSTALLED / str(place).replace("of_unittest", "../unittest/test")
        if source.is_dir():
            source, place = source / "__init__", place / "__init__"
        convert(source.with_suffix(".py"), folder / "test" / place.with_suffix(".py"))

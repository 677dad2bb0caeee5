"""Makes a passing copy of the installed tests that mambavm can load.

One `async def` would refuse a whole file, and one class that cannot be made would end its import.
So a function that cannot run here becomes one that skips, and each outermost statement stands alone.
"""

import ast
import pathlib
import re
import shutil

INSTALLED = pathlib.Path("/usr/lib/python3.11/test")
HERE = pathlib.Path(__file__).parent
ASYNC = (ast.AsyncFunctionDef, ast.Await, ast.AsyncFor, ast.AsyncWith)
# A case that has one of these words tests CPython, or a module that is not on our list.
WORDS = {
    "internals": "_trace getsizeof getrefcount __sizeof__ _testcapi is_tracked get_objects get_referents gc_collect"
    " __del__ settrace check_free_after_iterating check_sizeof catch_unraisable_exception co_positions",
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


def clear(body: list[ast.stmt]) -> list[ast.stmt]:
    kept: list[ast.stmt] = []
    for node in body:
        if isinstance(node, ast.ClassDef):
            node.body = clear(node.body)
        elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)):
            if reason := obstacle(node, node.name.startswith("test")):
                node = ast.parse(f"def {node.name}(*_, **__): give_up({reason!r})").body[0]
        elif obstacle(node, False):
            node = ast.Pass()
        kept.append(node)
    return kept


def guarded(node: ast.stmt) -> str:
    text = ast.unparse(node)
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or text.startswith("from __future__"):
        return text
    cases = [it.name for it in getattr(node, "body", ()) if isinstance(it, ast.FunctionDef)]
    cases = [f"{getattr(node, 'name', '')}.{name}" for name in cases if name.startswith("test")]
    block: ast.With = ast.parse(f"with standing_alone({cases!r}): pass").body[0]  # type: ignore[assignment]
    block.body = [node]
    return ast.unparse(block)


def convert(source: pathlib.Path, target: pathlib.Path) -> None:
    statements = [guarded(node) for node in clear(ast.parse(source.read_bytes()).body)]
    preamble = sum(not it.startswith("with") for it in statements[:2])
    statements.insert(preamble, "from test.support import give_up, standing_alone")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text("\n".join(statements).replace("unittest.test", "test.of_unittest"))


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

"""What CPython's modules name, and mambavm does not have. Using any of it raises an error."""

from _methods import generic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Missing:
    """Stands where a module was imported."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __getattr__(self, attribute: str) -> Any:
        raise NotImplementedError(f"{self.name}.{attribute} is not supported by mambavm")


signal, tokenize = Missing("signal"), Missing("tokenize")


class coroutine:
    """A type for `isinstance` to rule out, since `async` does not compile."""

    __module__ = "builtins"

    def close(self) -> None:
        pass


class async_generator:
    __module__ = "builtins"
    __class_getitem__ = generic


class Pdb:
    """`doctest` makes a debugger for each run, in case an example should ask for it."""

    def __init__(self, stdout: Any = None, nosigint: bool = False) -> None:
        pass

    def reset(self) -> None:
        pass

    def set_trace(self, frame: Any = None) -> None:
        raise NotImplementedError("pdb is not supported by mambavm: use `mambavm debug`")


set_trace = Pdb().set_trace


class locale:
    """The C locale is the only one."""

    CHAR_MAX = 127

    @staticmethod
    def localeconv() -> dict[str, object]:
        return {"decimal_point": ".", "thousands_sep": "", "grouping": []}


class importlib:
    class machinery:
        SOURCE_SUFFIXES = [".py"]
        DEBUG_BYTECODE_SUFFIXES = OPTIMIZED_BYTECODE_SUFFIXES = [".pyc"]
        EXTENSION_SUFFIXES: list[str] = []

        @staticmethod
        def all_suffixes() -> list[str]:
            return [".py", ".pyc"]


COMPILER_FLAG_NAMES = {
    1 << bit: name
    for bit, name in enumerate(
        "OPTIMIZED NEWLOCALS VARARGS VARKEYWORDS NESTED GENERATOR NOFREE COROUTINE"
        " ITERABLE_COROUTINE ASYNC_GENERATOR".split()
    )
}

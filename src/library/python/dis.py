"""Lists stack code as Python 3.2 would."""

import _machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["dis", "disassemble"]
_Code = type((lambda: None).__code__)


def disassemble(co: Any, *, file: Any = None) -> None:
    print(_machine.listing(co), end="", file=file)


def dis(x: Any, *, file: Any = None) -> None:
    """Lists a function, a method, a code object, source text, or each function of a class or a module."""
    x = getattr(x, "__func__", x)
    x = getattr(x, "__code__", x)
    if isinstance(x, str):
        try:
            x = compile(x, "<dis>", "eval")
        except SyntaxError:
            x = compile(x, "<dis>", "exec")
    if isinstance(x, _Code):
        disassemble(x, file=file)
    elif hasattr(x, "__dict__"):
        for name, member in sorted(vars(x).items()):
            if isinstance(member, (type, _Code, type(dis), classmethod, staticmethod)):
                print(f"Disassembly of {name}:", file=file)
                dis(member, file=file)
                print(file=file)
    else:
        raise TypeError(f"don't know how to disassemble {type(x).__name__} objects")

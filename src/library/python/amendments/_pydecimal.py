from _pydecimal import Context, _ContextManager, _parser, getcontext

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SETTINGS = ("prec", "rounding", "Emin", "Emax", "capitals", "clamp", "flags", "traps")
_any_number = _parser


class _Groups(dict[str, str]):
    group = dict.get


def _plain_number(text: str) -> Any:
    """Most numbers are like `-12.50`, and a program that has no others never loads `re`."""
    sign = "-" if text.startswith("-") else ""
    whole, _, fraction = text.removeprefix(sign).partition(".")
    if (whole + fraction).isdecimal():
        return _Groups(sign=sign, int=whole, frac=fraction)
    return _any_number(text)


_parser = _plain_number


def _all_zeros(digits: str, start: int) -> bool:
    return not digits[start:].strip("0")


def _exact_half(digits: str, start: int) -> bool:
    return digits[start:].rstrip("0") == "5"


def localcontext(ctx: Context | None = None, **settings: Any) -> Any:
    """A context manager that sets a copy of the context, with these changes."""
    manager = _ContextManager(getcontext() if ctx is None else ctx)
    for name, value in settings.items():
        if name not in _SETTINGS:
            raise TypeError(f"'{name}' is an invalid keyword argument for this function")
        setattr(manager.new_context, name, value)
    return manager

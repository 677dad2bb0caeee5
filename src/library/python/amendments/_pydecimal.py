from _pydecimal import Context, _ContextManager, getcontext

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SETTINGS = ("prec", "rounding", "Emin", "Emax", "capitals", "clamp", "flags", "traps")


def localcontext(ctx: Context | None = None, **settings: Any) -> Any:
    """A context manager that sets a copy of the context, with these changes."""
    manager = _ContextManager(getcontext() if ctx is None else ctx)
    for name, value in settings.items():
        if name not in _SETTINGS:
            raise TypeError(f"'{name}' is an invalid keyword argument for this function")
        setattr(manager.new_context, name, value)
    return manager

from dataclasses import Field, _recursive_repr
from dataclasses import dataclass as _dataclass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

Field.__repr__ = _recursive_repr(Field.__repr__)


def _new_slots(cls: type, names: tuple[str, ...]) -> tuple[str, ...]:
    """Those that no base has."""
    declared = [vars(base).get("__slots__", ()) for base in cls.__mro__[1:]]
    inherited = {
        name for slots in declared for name in ([slots] if isinstance(slots, str) else slots)
    }
    return tuple(name for name in names if name not in inherited)


def dataclass(cls: Any = None, /, *, weakref_slot: bool = False, **options: bool) -> Any:
    """Adds `__init__`, `__repr__` and more to a class, from its annotated fields."""
    if weakref_slot and not options.get("slots"):
        raise TypeError("weakref_slot is True but slots is False")
    return _dataclass(cls, **options)

"""Takes objects apart for `copy`: `object.__reduce_ex__` and its kin."""

import copyreg

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

HEAP_TYPE = 1 << 9
REBUILT_FROM_ITEMS = (set, frozenset)
REBUILT_FROM_VALUE = (int, float, complex, str, bytes, tuple)


def state_of(value: Any) -> Any:
    attributes = getattr(value, "__dict__", None) or None
    names = copyreg._slotnames(type(value)) if type(value).__flags__ & HEAP_TYPE else ()
    slots = {name: getattr(value, name) for name in names if hasattr(value, name)}
    attributes = attributes and dict(attributes)
    return (attributes, slots) if slots else attributes


def reduce_ex(value: Any, protocol: int) -> Any:
    if type(value).__reduce__ is not object.__reduce__:
        return value.__reduce__()
    return reduce(value, protocol)


def reduce(value: Any, protocol: int) -> Any:
    kind = type(value)
    if isinstance(value, BaseException):
        return (kind, value.args, vars(value)) if vars(value) else (kind, value.args)
    if isinstance(value, REBUILT_FROM_ITEMS):
        return kind, (list(value),), value.__getstate__()
    if isinstance(value, bytearray):
        return kind, (bytes(value),), value.__getstate__()
    if kind in (range, slice):
        return kind, (value.start, value.stop, value.step)
    if kind is type(state_of.__get__(0)):
        return getattr, (value.__self__, value.__name__)
    if value is ... or value is NotImplemented:
        return repr(value)

    arguments, keywords = new_arguments(value)
    state = value.__getstate__()
    items = iter(value) if isinstance(value, list) else None
    entries = iter(value.items()) if isinstance(value, dict) else None
    if keywords:
        return copyreg.__newobj_ex__, (kind, arguments, keywords), state, items, entries
    return copyreg.__newobj__, (kind, *arguments), state, items, entries


def new_arguments(value: Any) -> Any:
    kind = type(value)
    if hasattr(kind, "__getnewargs_ex__"):
        return value.__getnewargs_ex__()
    if hasattr(kind, "__getnewargs__"):
        return value.__getnewargs__(), {}
    for base in REBUILT_FROM_VALUE:
        if isinstance(value, base):
            return (plain_value(base, value),), {}
    if any(map(hides_state, kind.__mro__)):
        raise TypeError(f"cannot pickle '{kind.__name__}' object")
    return (), {}


def plain_value(base: Any, value: Any) -> Any:
    if base in (str, bytes, tuple):
        return base.__getitem__(value, slice(None))
    return base.__pos__(value)


def hides_state(kind: type) -> bool:
    """Whether the instances hold something that no attribute shows."""
    if kind.__flags__ & HEAP_TYPE:
        return type(vars(kind).get("__new__")) is type(len)
    return kind not in (object, list, dict)

# `match` asks a class whether it is a sequence or a mapping.
from _py_abc import ABCMeta

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_register = ABCMeta.register
_HEAP_TYPE = 1 << 9


def register(cls: type, subclass: Any) -> Any:
    """Makes `subclass` count as a subclass, and gives it back."""
    _register(cls, subclass)
    kind = getattr(cls, "__abc_tpflags__", None)
    if kind and subclass.__flags__ & _HEAP_TYPE and "__abc_tpflags__" not in vars(subclass):
        type.__setattr__(subclass, "__abc_tpflags__", kind)
    return subclass


ABCMeta.register = register

"""The methods of `deque` and `defaultdict` that loops seldom call."""

from _containers import count_elements as _count_elements
from _containers import defaultdict, deque, tuple_field
from _methods import extends, generic, guarded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["_count_elements", "defaultdict", "deque"]


def _tuplegetter(index: int, documentation: str) -> Any:
    return tuple_field(lambda self: tuple.__getitem__(self, index), index, documentation)


def ordering(compare: Any) -> Any:
    def method(self: Any, other: Any) -> Any:
        return compare(list(self), list(other)) if isinstance(other, deque) else NotImplemented

    return method


@extends(deque)
class Deque:
    __hash__: Any = None
    __class_getitem__ = generic
    __eq__, __ne__ = ordering(list.__eq__), ordering(list.__ne__)
    __lt__, __le__ = ordering(list.__lt__), ordering(list.__le__)
    __gt__, __ge__ = ordering(list.__gt__), ordering(list.__ge__)

    @guarded("[...]")
    def __repr__(self: Any) -> str:
        bound = "" if self.maxlen is None else f", maxlen={self.maxlen}"
        return f"{type(self).__name__}({list(self)!r}{bound})"

    def copy(self: Any) -> Any:
        made = type(self)(self) if self.maxlen is None else type(self)(self, self.maxlen)
        if not isinstance(made, deque):
            raise TypeError(
                f"{type(self).__name__}() must return a deque, not {type(made).__name__}"
            )
        return made

    __copy__ = copy

    def __reduce__(self: Any) -> Any:
        arguments = () if self.maxlen is None else ((), self.maxlen)
        return type(self), arguments, self.__getstate__(), iter(self)

    def count(self: Any, value: Any, /) -> int:
        return sum(1 for item in self if item is value or item == value)

    def index(self: Any, value: Any, start: int = 0, stop: int | None = None, /) -> int:
        places = range(len(self))[start:stop]
        for place, item in enumerate(self):
            if place in places and (item is value or item == value):
                return place
        raise ValueError(f"{value!r} is not in deque")

    def insert(self: Any, index: int, value: Any, /) -> None:
        if len(self) == self.maxlen:
            raise IndexError("deque already at its maximum size")
        before = len(range(len(self))[:index])
        deque.rotate(self, -before)
        deque.appendleft(self, value)
        deque.rotate(self, before)

    def remove(self: Any, value: Any, /) -> None:
        length = len(self)
        for place in range(length):
            item = self[place]
            is_found = item is value or item == value
            if len(self) != length:
                raise IndexError("deque mutated during iteration")
            if is_found:
                del self[place]
                return
        raise ValueError(f"{value!r} is not in deque")

    def __iadd__(self: Any, other: Any) -> Any:
        deque.extend(self, other)
        return self

    def __add__(self: Any, other: Any) -> Any:
        if not isinstance(other, deque):
            raise TypeError(f'can only concatenate deque (not "{type(other).__name__}") to deque')
        return deque.__iadd__(deque.copy(self), other)

    def __imul__(self: Any, times: int) -> Any:
        if self.maxlen is not None and hasattr(times, "__index__"):
            times = min(times.__index__(), self.maxlen)
        items = list(self) * times
        deque.clear(self)
        return deque.__iadd__(self, items)

    def __mul__(self: Any, times: int) -> Any:
        return deque.__imul__(deque.copy(self), times)

    __rmul__ = __mul__


@extends(defaultdict)
class DefaultDict:
    __class_getitem__ = generic

    def __init__(self: Any, factory: Any = None, /, *entries: Any, **named: Any) -> None:
        if factory is not None and not callable(factory):
            raise TypeError("first argument must be callable or None")
        self.default_factory = factory
        if entries or named:
            dict.__init__(self, *entries, **named)

    def __repr__(self: Any) -> str:
        return f"{type(self).__name__}({factory_of(self)}, {dict.__repr__(self)})"

    def copy(self: Any) -> Any:
        return type(self)(self.default_factory, self)

    __copy__ = copy

    def __reduce__(self: Any) -> Any:
        arguments = () if self.default_factory is None else (self.default_factory,)
        return type(self), arguments, None, None, iter(self.items())

    def __or__(self: Any, other: Any) -> Any:
        return merged(self, self, other) if isinstance(other, dict) else NotImplemented

    def __ror__(self: Any, other: Any) -> Any:
        return merged(self, other, self) if isinstance(other, dict) else NotImplemented


@guarded("...")
def factory_of(mapping: Any) -> str:
    return repr(mapping.default_factory)


def merged(model: Any, left: Any, right: Any) -> Any:
    made = type(model)(model.default_factory, left)
    dict.update(made, right)
    return made

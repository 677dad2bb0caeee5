"""Sequences of numbers of one C type. `src/library/array.rs` has the storage."""

from _collections_abc import MutableSequence as _MutableSequence

from _array import array
from _array import replace as _replace
from _binary import content as _content
from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ArrayType = array
typecodes = "bBuhHiIlLqQfd"
__all__ = ["ArrayType", "array", "typecodes"]
_new = array.__new__


def _places(items: Any, key: Any) -> Any:
    if not isinstance(key, slice) and not hasattr(key, "__index__"):
        raise TypeError("array indices must be integers")
    try:
        return range(len(items))[key]
    except IndexError:
        raise IndexError("array assignment index out of range") from None


def _assign(items: Any, key: slice, other: Any) -> None:
    if not isinstance(other, array):
        raise TypeError(f'can only assign array (not "{type(other).__name__}") to array slice')
    if other.typecode != items.typecode:
        raise TypeError("bad argument type for built-in operation")
    places = _places(items, key)
    if places.step == 1:
        _replace(items, places.start, places.stop, other)
    elif not other:
        del items[key]
    elif len(other) != len(places):
        raise ValueError(
            f"attempt to assign array of size {len(other)} to extended slice of size {len(places)}"
        )
    else:
        for place, item in zip(places, list(other)):
            items[place] = item


def _ordering(compare: Any) -> Any:
    def method(self: Any, other: Any) -> Any:
        if not isinstance(other, array):
            return NotImplemented
        # Not as lists, to which a NaN is equal to itself.
        differences = (pair for pair in zip(self, other) if pair[0] != pair[1])
        return compare(*next(differences, (len(self), len(other))))

    return method


def _check_text(items: Any, method: str) -> None:
    if items.typecode != "u":
        raise ValueError(f"{method}() may only be called on unicode type arrays")


@_extends(array)
class _Methods:
    __hash__: Any = None
    __eq__, __ne__ = _ordering(lambda a, b: a == b), _ordering(lambda a, b: a != b)
    __lt__, __le__ = _ordering(lambda a, b: a < b), _ordering(lambda a, b: a <= b)
    __gt__, __ge__ = _ordering(lambda a, b: a > b), _ordering(lambda a, b: a >= b)

    def __new__(cls, typecode: str, items: Any = (), /, **keywords: Any) -> Any:
        if keywords and cls.__init__ is object.__init__:
            raise TypeError("array.array() takes no keyword arguments")
        if not isinstance(typecode, str) or len(typecode) != 1:
            raise TypeError(
                f"array() argument 1 must be a unicode character, not {type(typecode).__name__}"
            )
        self = _new(cls, typecode)
        if typecode != "u" and isinstance(items, str):
            raise TypeError(f"cannot use a str to initialize an array with typecode '{typecode}'")
        if typecode != "u" and getattr(items, "typecode", None) == "u":
            raise TypeError(
                f"cannot use a unicode array to initialize an array with typecode '{typecode}'"
            )
        if isinstance(items, (bytes, bytearray)):
            _replace(self, 0, 0, items)
        else:
            for item in items:
                array.append(self, item)
        return self

    def __repr__(self: Any) -> str:
        items = self.tounicode() if self.typecode == "u" else list(self)
        return f"{type(self).__name__}({self.typecode!r}{f', {items!r}' if items else ''})"

    def __delitem__(self: Any, key: Any) -> None:
        places = _places(self, key)
        if isinstance(places, int):
            _replace(self, places, places + 1, b"")
        elif places.step == 1:
            _replace(self, places.start, places.stop, b"")
        else:
            kept = [item for place, item in enumerate(self) if place not in places]
            _replace(self, 0, len(self), array(self.typecode, kept))

    def __copy__(self: Any) -> Any:
        return self[:]

    def __deepcopy__(self: Any, memo: Any) -> Any:
        return self[:]

    def __reduce__(self: Any) -> Any:
        return type(self), (self.typecode, self.tobytes()), getattr(self, "__dict__", None)

    def __contains__(self: Any, value: Any) -> bool:
        return value in iter(self)

    def __add__(self: Any, other: Any) -> Any:
        if not isinstance(other, array):
            raise TypeError(f'can only append array (not "{type(other).__name__}") to array')
        return self[:].__iadd__(other)

    def __iadd__(self: Any, other: Any) -> Any:
        if not isinstance(other, array):
            raise TypeError(f'can only extend array with array (not "{type(other).__name__}")')
        array.extend(self, other)
        return self

    def __mul__(self: Any, times: int) -> Any:
        return array(self.typecode, self.tobytes() * times)

    __rmul__ = __mul__

    def __imul__(self: Any, times: int) -> Any:
        _replace(self, 0, len(self), self.tobytes() * times)
        return self

    def extend(self: Any, items: Any, /) -> None:
        if not isinstance(items, array):
            for item in items:
                array.append(self, item)
        elif items.typecode != self.typecode:
            raise TypeError("can only extend with array of same kind")
        else:
            array.frombytes(self, items.tobytes())

    def insert(self: Any, index: int, item: Any, /) -> None:
        place = len(range(len(self))[: index + 0])
        _replace(self, place, place, array(self.typecode, [item]))

    def pop(self: Any, index: int = -1, /) -> Any:
        if not -len(self) <= index < len(self):
            raise IndexError("pop index out of range" if self else "pop from empty array")
        item = self[index]
        del self[index]
        return item

    def index(self: Any, value: Any, start: int = 0, stop: int | None = None, /) -> int:
        for place in range(len(self))[start:stop]:
            if self[place] == value:
                return place
        raise ValueError("array.index(x): x not in array")

    def remove(self: Any, value: Any, /) -> None:
        if value not in self:
            raise ValueError("array.remove(x): x not in array")
        del self[self.index(value)]

    def count(self: Any, value: Any, /) -> int:
        return sum(1 for item in self if item == value)

    def reverse(self: Any) -> None:
        _replace(self, 0, len(self), self[::-1])

    def byteswap(self: Any) -> None:
        _replace(self, 0, len(self), self[::-1].tobytes()[::-1])

    def buffer_info(self: Any) -> tuple[int, int]:
        return id(self) if self else 0, len(self)

    def tolist(self: Any) -> list[Any]:
        return list(self)

    def fromlist(self: Any, items: list[Any], /) -> None:
        if not isinstance(items, list):
            raise TypeError("arg must be list")
        array.extend(self, array(self.typecode, items))

    def frombytes(self: Any, data: Any, /) -> None:
        _replace(self, len(self), len(self), _content(data))

    def tofile(self: Any, file: Any, /) -> None:
        file.write(self.tobytes())

    def fromfile(self: Any, file: Any, count: int, /) -> None:
        if count < 0:
            raise ValueError("negative count")
        data = file.read(count * self.itemsize)
        array.frombytes(self, data)
        if len(data) < count * self.itemsize:
            raise EOFError("read() didn't return enough bytes")

    def tounicode(self: Any) -> str:
        _check_text(self, "tounicode")
        return "".join(self)

    def fromunicode(self: Any, text: str, /) -> None:
        if not isinstance(text, str):
            raise TypeError(f"fromunicode() argument must be str, not {type(text).__name__}")
        _check_text(self, "fromunicode")
        array.extend(self, text)


_MutableSequence.register(array)

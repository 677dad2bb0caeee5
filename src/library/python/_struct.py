"""Converts between values and the bytes of C structures."""

import _packing
from _binary import content

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "Struct",
    "calcsize",
    "error",
    "iter_unpack",
    "pack",
    "pack_into",
    "unpack",
    "unpack_from",
]


class error(Exception):
    __module__ = "struct"


def text_of(format: Any) -> str:
    if isinstance(format, str):
        return format
    if isinstance(format, bytes):
        return format.decode("latin-1")
    raise TypeError(
        f"Struct() argument 1 must be a str or bytes object, not {type(format).__name__}"
    )


def calcsize(format: Any, /) -> Any:
    return _packing.calcsize(text_of(format))


def pack(format: Any, /, *values: Any) -> Any:
    return _packing.pack(text_of(format), values)


def unpack(format: Any, buffer: Any, /) -> Any:
    return _packing.unpack(text_of(format), buffer)


def start_of(offset: int, size: int, length: int, verb: str) -> int:
    """Where `size` bytes at `offset` start, in a buffer of `length`."""
    if not hasattr(offset, "__index__"):
        raise TypeError(f"'{type(offset).__name__}' object cannot be interpreted as an integer")
    offset = offset.__index__()
    if offset < 0 < offset + size:
        lack = "no space" if verb == "pack" else "not enough data"
        raise error(f"{lack} to {verb} {size} bytes at offset {offset}")
    if offset < -length:
        raise error(f"offset {offset} out of range for {length}-byte buffer")
    if offset + size > length:
        name = "pack_into" if verb == "pack" else "unpack_from"
        raise error(
            f"{name} requires a buffer of at least {offset + size} bytes for {verb}ing {size} bytes"
            f" at offset {offset} (actual buffer size is {length})"
        )
    return offset + length if offset < 0 else offset


def unpack_from(format: Any, /, buffer: Any, offset: int = 0) -> Any:
    data, size = (
        buffer if isinstance(buffer, (bytes, bytearray)) else content(buffer),
        calcsize(format),
    )
    start = start_of(offset, size, len(data), "unpack")
    return unpack(format, data[start : start + size])


def pack_into(format: Any, /, *arguments: Any) -> None:
    if len(arguments) < 2:
        raise error(f"pack_into expected {'offset' if arguments else 'buffer'} argument")
    buffer, offset, *values = arguments
    packed = pack(format, *values)
    try:
        view = memoryview(buffer).cast("B")
    except TypeError:
        view = memoryview(b"")
    if view.readonly:
        raise TypeError(
            f"argument must be read-write bytes-like object, not {type(buffer).__name__}"
        )
    start = start_of(offset, len(packed), len(view), "pack")
    view[start : start + len(packed)] = packed


def iter_unpack(format: Any, buffer: Any, /) -> Any:
    data, size = content(buffer), calcsize(format)
    if not size:
        raise error("cannot iteratively unpack with a struct of length 0")
    if len(data) % size:
        raise error(f"iterative unpacking requires a buffer of a multiple of {size} bytes")
    return (unpack(format, data[at : at + size]) for at in range(0, len(data), size))


class Struct:
    __module__ = "_struct"

    def __init__(self, format: Any) -> None:
        self.size, self.format = calcsize(format), text_of(format)

    def pack(self, *values: Any) -> Any:
        return _packing.pack(self.format, values)

    def unpack(self, buffer: Any, /) -> Any:
        return _packing.unpack(self.format, buffer)

    def unpack_from(self, buffer: Any, offset: int = 0) -> Any:
        return unpack_from(self.format, buffer, offset)

    def pack_into(self, *arguments: Any) -> None:
        pack_into(self.format, *arguments)

    def iter_unpack(self, buffer: Any, /) -> Any:
        return iter_unpack(self.format, buffer)


def _clearcache() -> None:
    """No format is cached."""

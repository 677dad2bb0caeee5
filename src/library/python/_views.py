"""The items of a `memoryview` that has a format or a shape."""

import _struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def decoded(view: memoryview, data: bytes) -> Any:
    return _struct.unpack(view.format, data)[0]


def encoded(view: memoryview, item: Any) -> Any:
    try:
        return _struct.pack(view.format, item)
    except _struct.error:
        is_akin = isinstance(item, bytes if view.format == "c" else int)
        kind, word = (ValueError, "value") if is_akin else (TypeError, "type")
        raise kind(f"memoryview: invalid {word} for format '{view.format}'") from None


def nested_items(view: Any) -> list[Any]:
    items = list(_struct.unpack(f"{view.nbytes // view.itemsize}{view.format}", view))
    for size in view.shape[:0:-1]:
        items = [items[start : start + size] for start in range(0, len(items), size)]
    return items


def flat_index(shape: tuple[int, ...], key: tuple[Any, ...]) -> int:
    if not all(hasattr(index, "__index__") for index in key):
        raise TypeError("memoryview: invalid slice key")
    if len(key) < len(shape):
        raise NotImplementedError("sub-views are not implemented")
    if len(key) > len(shape):
        raise TypeError(f"cannot index {len(shape)}-dimension view with {len(key)}-element tuple")
    flat = 0
    for dimension, (size, index) in enumerate(zip(shape, key), 1):
        index = index.__index__()
        if not -size <= index < size:
            raise IndexError(f"index out of bounds on dimension {dimension}")
        flat = flat * size + index % size
    return flat

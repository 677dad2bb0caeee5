from _pyio import BytesIO

from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _read_raw(raw: Any, size: int) -> Any:
    """A buffered stream asks `readinto`, as the one in C does, and checks the answer."""
    buffer = bytearray(size)
    count = raw.readinto(buffer)
    if count is None:
        return None
    try:
        count = range(count).stop
    except TypeError as problem:
        raise OSError("raw readinto() failed") from problem
    if not 0 <= count <= size:
        raise OSError(
            f"raw readinto() returned invalid length {count} (should have been between 0 and {size})"
        )
    return bytes(buffer[:count])


@_extends(BytesIO)
class _AsInC:
    def readinto(self: Any, buffer: Any, /) -> int:
        """It does not go by way of a subclass's `read`."""
        view = memoryview(buffer).cast("B")
        if view.readonly:
            raise TypeError("readinto() argument must be read-write bytes-like object")
        data = BytesIO.read(self, len(view))
        view[: len(data)] = data
        return len(data)

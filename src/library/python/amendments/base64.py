import builtins

from _binary import content as _content

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def memoryview(data: Any) -> Any:
    """The builtin takes no `array`."""
    return builtins.memoryview(_content(data))

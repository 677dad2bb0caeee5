from collections import OrderedDict, _collections_abc

from _methods import extends as _extends
from _methods import guarded as _guarded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


@_extends(OrderedDict)
class _AsInPython311:
    @_guarded("...")
    def __repr__(self: Any) -> str:
        return f"{type(self).__name__}({list(self.items()) or ''})"


del _AsInPython311
abc = _collections_abc

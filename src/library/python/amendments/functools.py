from _functools import call_partial as _call_partial
from functools import _lru_cache_wrapper, partial

from _methods import extends as _extends
from _methods import generic as _generic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

partial.__class_getitem__ = _generic
partial.__call__ = _call_partial


@_extends(_lru_cache_wrapper)
class _AsFunction:
    def __reduce__(self: Any) -> Any:
        return self.__qualname__

    def __deepcopy__(self: Any, memo: Any = None) -> Any:
        return self

    __copy__ = __deepcopy__

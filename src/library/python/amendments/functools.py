from functools import _lru_cache_wrapper

from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


@_extends(_lru_cache_wrapper)
class _AsFunction:
    def __reduce__(self: Any) -> Any:
        return self.__qualname__

    def __deepcopy__(self: Any, memo: Any = None) -> Any:
        return self

    __copy__ = __deepcopy__

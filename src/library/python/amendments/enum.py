from enum import Enum, EnumType

from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


@_extends(EnumType)
class _AsInPython311:
    def __contains__(cls: Any, member: Any) -> bool:
        if not isinstance(member, Enum):
            import warnings

            change = "will no longer raise TypeError, but will return True if\nobj is a member or a member's value"
            warnings.warn(f"in 3.12 __contains__ {change}", DeprecationWarning, stacklevel=2)
            kinds = f"'{type(member).__qualname__}' and '{type(cls).__qualname__}'"
            raise TypeError(f"unsupported operand type(s) for 'in': {kinds}")
        return isinstance(member, cls) and member._name_ in cls._member_map_

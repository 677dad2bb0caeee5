"""Plain records: `types.SimpleNamespace`, and `sys.hash_info`, which `fractions` needs at once."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

being_shown: set[int] = set()


class SimpleNamespace:
    __module__ = "types"

    def __init__(self, /, **attributes: Any) -> None:
        self.__dict__.update(attributes)

    def __repr__(self) -> str:
        name = "namespace" if type(self) is SimpleNamespace else type(self).__name__
        if id(self) in being_shown:
            return f"{name}(...)"
        being_shown.add(id(self))
        try:
            return f"{name}({', '.join(f'{key}={value!r}' for key, value in vars(self).items())})"
        finally:
            being_shown.remove(id(self))

    def __eq__(self, other: object) -> Any:
        return (
            vars(self) == vars(other)
            if issubclass(type(other), SimpleNamespace)
            else NotImplemented
        )

    def __reduce__(self) -> Any:
        return type(self), (), vars(self)


hash_info = SimpleNamespace(width=64, modulus=2**61 - 1, inf=314159, nan=0, imag=1000003)

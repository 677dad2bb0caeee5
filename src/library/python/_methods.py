"""Adds methods written in Python to a class that is written elsewhere."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

OF_EVERY_CLASS = ("__module__", "__qualname__", "__doc__", "__dict__", "__weakref__")


def extends(target: type) -> Any:
    """Decorates a class whose members all go to `target`."""

    def move(source: type) -> type:
        for name, member in vars(source).items():
            if name not in OF_EVERY_CLASS:
                if type(member) is type(move):
                    member.__qualname__ = f"{target.__name__}.{name}"
                setattr(target, name, member)
        return target

    return move


def guarded(placeholder: str) -> Any:
    """Decorates a `__repr__`, to give `placeholder` for an object inside itself."""

    def decorate(show: Any) -> Any:
        being_shown = set()

        def __repr__(self: Any) -> Any:
            if id(self) in being_shown:
                return placeholder
            being_shown.add(id(self))
            try:
                return show(self)
            finally:
                being_shown.remove(id(self))

        return __repr__

    return decorate


def subscripted(origin: type, arguments: Any) -> Any:
    alias: Any = type(list[int])
    return alias(origin, arguments)


generic: Any = classmethod(subscripted)

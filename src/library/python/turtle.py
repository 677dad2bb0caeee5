"""Turtle graphics. The one screen, and the turtle of the module's functions, are made on first use."""

from _turtle_marks import RawTurtle
from _turtle_screen import TurtleScreen
from _turtle_shapes import Shape, Terminator, TurtleGraphicsError, Vec2D

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["Pen", "RawPen", "RawTurtle", "Screen", "Shape", "Terminator", "Turtle"]
__all__ += ["TurtleGraphicsError", "TurtleScreen", "Vec2D", "done"]

_screen: "TurtleScreen | None" = None


def Screen() -> TurtleScreen:
    global _screen
    if _screen is None:
        _screen = TurtleScreen()
    return _screen


class Turtle(RawTurtle):
    def __init__(
        self, shape: str = "classic", undobuffersize: int = 1000, visible: bool = True
    ) -> None:
        RawTurtle.__init__(self, Screen(), shape, undobuffersize, visible)


def _unnamed_turtle() -> Turtle:
    screen: Any = Screen()
    if screen._unnamed is None:
        screen._unnamed = Turtle()
    return screen._unnamed


def _offer(name: str, method: "Any", receiver: "Any") -> None:
    def function(*arguments: object, **keywords: object) -> object:
        return method(receiver(), *arguments, **keywords)

    function.__name__ = function.__qualname__ = name
    globals()[name] = function
    __all__.append(name)


# Where both have a method, such as `clear`, the function is the turtle's.
for _owner, _receiver in (Turtle, _unnamed_turtle), (TurtleScreen, Screen):
    for _name in dir(_owner):
        if not _name.startswith("_") and _name not in __all__:
            _offer(_name, getattr(_owner, _name), _receiver)

Pen, RawPen, done = Turtle, RawTurtle, globals()["mainloop"]

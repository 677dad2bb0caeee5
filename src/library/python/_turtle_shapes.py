"""The vectors and the shapes of `turtle`, and its errors."""

import math

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class TurtleGraphicsError(Exception):
    __module__ = "turtle"


class Terminator(Exception):
    __module__ = "turtle"


class Vec2D(tuple):
    """A pair that adds, scales and turns. The product of two is their inner product."""

    __module__ = "turtle"

    def __new__(cls, x: float, y: float) -> "Vec2D":
        return tuple.__new__(cls, (x, y))

    def __getnewargs__(self) -> "Any":
        return self[0], self[1]

    def __add__(self, other: "Any") -> "Any":
        return Vec2D(self[0] + other[0], self[1] + other[1])

    def __sub__(self, other: "Any") -> "Vec2D":
        return Vec2D(self[0] - other[0], self[1] - other[1])

    def __mul__(self, other: "Any") -> "Any":
        x, y = self
        return (
            x * other[0] + y * other[1] if isinstance(other, Vec2D) else Vec2D(x * other, y * other)
        )

    def __rmul__(self, factor: "Any") -> "Any":
        return self * factor if isinstance(factor, (int, float)) else NotImplemented

    def __neg__(self) -> "Vec2D":
        return Vec2D(-self[0], -self[1])

    def __abs__(self) -> float:
        return math.hypot(*self)

    def __repr__(self) -> str:
        return f"({self[0]:.2f},{self[1]:.2f})"

    def rotate(self, angle: float) -> "Vec2D":
        """Turns anticlockwise, by degrees."""
        (x, y), turn = self, math.radians(angle)
        cosine, sine = math.cos(turn), math.sin(turn)
        return Vec2D(x * cosine + -y * sine, y * cosine + x * sine)


class Shape:
    """Polygons that point along the y axis. A part whose colours are None takes its turtle's."""

    __module__ = "turtle"

    def __init__(self, type_: str, data: "Any" = None) -> None:
        if type_ == "image":
            raise TurtleGraphicsError("images are not supported by mambavm")
        if type_ not in ("polygon", "compound"):
            raise TurtleGraphicsError(f"There is no shape type {type_}")
        self._is_compound = type_ == "compound"
        self._parts: list[Any] = [] if self._is_compound else [(tuple(data), None, None)]

    def addcomponent(self, poly: "Any", fill: "Any", outline: "Any" = None) -> None:
        if not self._is_compound:
            raise TurtleGraphicsError("Cannot add component to polygon Shape")
        self._parts.append((tuple(poly), fill, fill if outline is None else outline))


def usual_shapes() -> dict[str, Shape]:
    flank = [
        (2.5, 13),
        (2, 9),
        (5, 7),
        (8, 10),
        (10, 7),
        (7, 4),
        (7, -3),
        (9, -7),
        (6, -9),
        (4, -6),
    ]
    outlines = {
        "arrow": [(-10, 0), (10, 0), (0, 10)],
        "blank": [],
        "circle": [Vec2D(10, 0).rotate(angle) for angle in range(0, 360, 18)],
        "classic": [(0, 0), (-5, -9), (0, -7), (5, -9)],
        "square": [(10, -10), (10, 10), (-10, 10), (-10, -10)],
        "triangle": [(10, -5.77), (0, 11.55), (-10, -5.77)],
        "turtle": [(0, 16), *flank, (0, -9), *[(-x, y) for x, y in reversed(flank)]],
    }
    return {name: Shape("polygon", corners) for name, corners in outlines.items()}

"""Where a turtle is and where it faces, and how it takes back what it did.

The arithmetic is in the order that makes positions and headings print as Python's do.
"""

import math

from _turtle_shapes import Vec2D

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Motion:
    _position: Vec2D
    _zero: float
    # What `undo` takes back, each as a list of steps.
    _history: "list[Any]"

    def __init__(self, mode: str, undo_limit: int | None) -> None:
        self._mode = mode
        self.degrees()
        self._enter_mode(mode)
        # The steps of the action under way, if `undo` is to take back several as one.
        self._action: list[Any] | None = None
        self.setundobuffer(undo_limit)

    def _enter_mode(self, mode: str) -> None:
        self._mode = mode
        self._zero, self._sense = (self._circle / 4.0, -1) if mode == "logo" else (0, 1)

    def _start(self) -> None:
        self._position = Vec2D(0.0, 0.0)
        self._facing = Vec2D(0.0, 1.0) if self._mode == "logo" else Vec2D(1.0, 0.0)

    def _moved(self) -> None:
        raise NotImplementedError

    def _travel(self, end: Vec2D) -> None:
        raise NotImplementedError

    def setundobuffer(self, size: int | None) -> None:
        self._undo_limit = max(size or 0, 0)
        self._history = []

    def undobufferentries(self) -> int:
        return len(self._history)

    def _remember(self, *step: "Any") -> None:
        """Notes a function and its arguments, which will take back what is being done."""
        if self._action is not None:
            self._action.append(step)
        else:
            self._record([step])

    def _record(self, steps: "list[Any]") -> None:
        self._history.append(steps)
        if len(self._history) > self._undo_limit:
            del self._history[0]

    def __enter__(self) -> None:
        self._action = []

    def __exit__(self, *error: object) -> None:
        steps, self._action = self._action, None
        self._record(steps or [])

    def undo(self) -> None:
        if self._history:
            for function, *arguments in reversed(self._history.pop()):
                function(self, *arguments)
            self._moved()

    def degrees(self, fullcircle: float = 360.0) -> None:
        self._circle, self._unit = fullcircle, 360 / fullcircle
        self._zero = 0 if self._mode == "standard" else fullcircle / 4.0

    def radians(self) -> None:
        self.degrees(math.tau)

    def forward(self, distance: float) -> None:
        (x, y), (across, up) = self._position, self._facing
        self._travel(Vec2D(x + across * distance, y + up * distance))

    def back(self, distance: float) -> None:
        self.forward(-distance)

    def goto(self, x: "Any", y: float | None = None) -> None:
        self._travel(Vec2D(*x) if y is None else Vec2D(x, y))

    def setx(self, x: float) -> None:
        self._travel(Vec2D(x, self._position[1]))

    def sety(self, y: float) -> None:
        self._travel(Vec2D(self._position[0], y))

    def home(self) -> None:
        self.goto(0, 0)
        self.setheading(0)

    def left(self, angle: float) -> None:
        self._turn(angle * self._unit)
        self._remember(Motion._turn, -angle * self._unit)
        self._moved()

    def right(self, angle: float) -> None:
        Motion.left(self, -angle)

    def _turn(self, degrees: float) -> None:
        self._facing = self._facing.rotate(degrees)

    def setheading(self, to_angle: float) -> None:
        turn, half = (to_angle - self.heading()) * self._sense, self._circle / 2.0
        Motion.left(self, (turn + half) % self._circle - half)

    def circle(self, radius: float, extent: float | None = None, steps: int | None = None) -> None:
        """Follows a regular polygon, which has more sides the larger it is."""
        if extent is None:
            extent = self._circle
        if steps is None:
            steps = 1 + int(min(11 + abs(radius) / 6.0, 59.0) * (abs(extent) / self._circle))
        turn = 1.0 * extent / steps
        side = 2.0 * radius * math.sin(math.radians(0.5 * turn) * self._unit)
        if radius < 0:
            side, turn = -side, -turn
        # A subclass may have given `left` and `forward` other meanings.
        with self:
            Motion.left(self, 0.5 * turn)
            for _ in range(steps):
                Motion.forward(self, side)
                Motion.left(self, turn)
            Motion.left(self, -0.5 * turn)

    def pos(self) -> Vec2D:
        return self._position

    def xcor(self) -> float:
        return self._position[0]

    def ycor(self) -> float:
        return self._position[1]

    def heading(self) -> float:
        return self._bearing(self._facing)

    def towards(self, x: "Any", y: float | None = None) -> float:
        return self._bearing(self._way_to(x, y))

    def distance(self, x: "Any", y: float | None = None) -> float:
        return abs(self._way_to(x, y))

    def _way_to(self, x: "Any", y: float | None) -> Vec2D:
        if isinstance(x, Motion):
            return x._position - self._position
        return (Vec2D(*x) if y is None else Vec2D(x, y)) - self._position

    def _bearing(self, way: Vec2D) -> float:
        degrees = round(math.degrees(math.atan2(way[1], way[0])), 10) % 360.0
        return (self._zero + self._sense * (degrees / self._unit)) % self._circle

    fd, bk, backward, lt, rt = forward, back, back, left, right
    setpos, setposition, seth, position = goto, goto, setheading, pos

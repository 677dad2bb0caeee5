"""The marks that a turtle makes: lines, fills, dots, text, stamps and its own figure."""

import _canvas
from _turtle_motion import Motion
from _turtle_pen import FIRST_SETTINGS, Pen
from _turtle_shapes import TurtleGraphicsError, Vec2D

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ANCHORS = {"left": 0, "center": 0.5, "right": 1}
PIXELS_PER_POINT = 96 / 72
# No font is at hand to measure, so each letter is taken to be this part of its height wide.
LETTER_WIDTH = 0.55
# A click this many pixels from a turtle's shape still lands on it.
REACH = 4


class RawTurtle(Pen):
    __module__ = "turtle"
    _position: Vec2D
    _history: "list[Any]"

    def __init__(
        self,
        canvas: "Any",
        shape: str = "classic",
        undobuffersize: int = 1000,
        visible: bool = True,
    ) -> None:
        self.screen = canvas
        Motion.__init__(self, canvas.mode(), undobuffersize)
        self._start()
        self._settings = {**FIRST_SETTINGS, "shown": visible}
        self._polygon: Any = None
        self._is_making_polygon = False
        self._forget_marks()
        self._figure = _canvas.reserve()
        self._look: Any = None
        RawTurtle.shape(self, shape)
        canvas._turtles.append(self)

    def _forget_marks(self) -> None:
        self._marks: list[int] = []
        self._stamps: list[int] = []
        self._line = 0
        # The number that is kept for the fill, beneath its outline, and the corners so far.
        self._fill: Any = None
        self._history = []

    def clear(self) -> None:
        for mark in self._marks + self._stamps:
            _canvas.erase(mark)
        self._forget_marks()
        self.screen._changed()

    def reset(self) -> None:
        RawTurtle.clear(self)
        self._start()
        self._restore({**FIRST_SETTINGS, "resizemode": self._settings["resizemode"]})

    def _leave(self) -> None:
        RawTurtle.clear(self)
        _canvas.erase(self._figure)

    def clone(self) -> "RawTurtle":
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        twin._forget_marks()
        twin._polygon = self._polygon and self._polygon[:]
        twin._figure, twin._look = _canvas.reserve(), None
        twin._dress()
        self.screen._turtles.append(twin)
        return twin

    def getscreen(self) -> "Any":
        return self.screen

    def getturtle(self) -> "RawTurtle":
        return self

    def _pixels(self, place: "Any") -> tuple[float, float]:
        return place[0] * self.screen.xscale, place[1] * self.screen.yscale

    def _travel(self, end: Vec2D) -> None:
        start, settings, mark = self._position, self._settings, 0
        if settings["pendown"]:
            colour, width = settings["pencolor"][1], float(settings["pensize"])
            mark = _canvas.line(self._line, self._pixels(start), self._pixels(end), colour, width)
            if mark != self._line:
                self._marks.append(mark)
                self._line = mark
        self._position = end
        self._remember(RawTurtle._go_back, start, mark)
        if self._fill:
            self._fill[1].append(end)
        if self._is_making_polygon:
            self._polygon.append(end)
        self._moved()

    def _go_back(self, start: Vec2D, mark: int) -> None:
        self._position = start
        _canvas.retract(mark)
        if self._fill and len(self._fill[1]) > 1:
            self._fill[1].pop()
        if self._is_making_polygon and len(self._polygon) > 1:
            self._polygon.pop()

    def _made(self, mark: int) -> None:
        self._marks.append(mark)
        self._remember(RawTurtle._erase, mark)
        self.screen._changed()

    def filling(self) -> bool:
        return self._fill is not None

    def begin_fill(self) -> None:
        self._remember(RawTurtle._drop_fill)
        self._fill = self._fill[0] if self._fill else _canvas.reserve(), [self._position]

    def end_fill(self) -> None:
        if self._fill and len(self._fill[1]) > 2:
            mark, corners = self._fill
            _canvas.area(mark, tuple(map(self._pixels, corners)), self._settings["fillcolor"][1])
            self._made(mark)
        self._fill = None

    def _drop_fill(self) -> None:
        self._fill = None

    def _erase(self, mark: int) -> None:
        _canvas.erase(mark)

    def begin_poly(self) -> None:
        self._polygon, self._is_making_polygon = [self._position], True

    def end_poly(self) -> None:
        self._is_making_polygon = False

    def get_poly(self) -> "Any":
        return self._polygon and tuple(self._polygon)

    def dot(self, size: "Any" = None, *color: "Any") -> None:
        if not color and isinstance(size, (str, tuple)):
            size, color = None, (size,)
        colour = self.screen._colour(color) if color else self._settings["pencolor"]
        if size is None or not (size or color):
            width = self._settings["pensize"]
            size = width + max(width, 4)
        mark = _canvas.dot(self._pixels(self._position), size, colour[1])
        with self:
            # Python's dot is a step of no length, which makes floats of whole coordinates.
            settings, self._settings = self._settings, {**self._settings, "pendown": False}
            Motion.forward(self, 0)
            self._settings = settings
            self._made(mark)

    def write(
        self,
        arg: object,
        move: bool = False,
        align: str = "left",
        font: "Any" = ("Arial", 8, "normal"),
    ) -> None:
        text, anchor = str(arg), ANCHORS[align.lower()]
        family, *rest = font.split() or [""] if isinstance(font, str) else font
        size = float(rest[0]) if rest else 10
        pixels = -size if size < 0 else (size or 10) * PIXELS_PER_POINT
        style, colour = " ".join(map(str, rest[1:])), self._settings["pencolor"][1]
        mark = _canvas.text(
            self._pixels(self._position), text, anchor, colour, str(family), pixels, style
        )
        with self:
            self._made(mark)
            if move:
                width = max(map(len, text.split("\n"))) * pixels * LETTER_WIDTH
                Motion.setx(
                    self, self._position[0] + round(width * (1 - anchor)) / self.screen.xscale
                )

    def shape(self, name: str | None = None) -> "Any":
        if name is None:
            return self._shape_name
        if name not in self.screen._shapes:
            raise TurtleGraphicsError(f"There is no shape named {name}")
        self._shape_name: str = name
        self._shape = self.screen._shapes[name]
        self._dress()

    def _stretched(self, corners: "Any") -> "Any":
        mode = "user" if self._shape._is_compound else self._settings["resizemode"]
        if mode == "noresize":
            return tuple([(x, y) for x, y in corners])
        scale = max(1, self._settings["pensize"] / 5.0)
        xx, xy, yx, yy = self.shapetransform() if mode == "user" else (scale, 0, 0, scale)
        return tuple([(xx * x + xy * y, yx * x + yy * y) for x, y in corners])

    def get_shapepoly(self) -> "Any":
        return None if self._shape._is_compound else self._stretched(self._shape._parts[0][0])

    def _draw_figure(self, mark: int, is_turtle: bool) -> None:
        settings = self._settings
        _canvas.figure(mark, is_turtle)
        widths = {"noresize": 1, "auto": settings["pensize"], "user": settings["outline"]}
        for corners, *own in self._shape._parts:
            colours = settings["fillcolor"], settings["pencolor"]
            fill, outline = (
                [self.screen._colour((it,)) for it in own] if self._shape._is_compound else colours
            )
            width = float(widths[settings["resizemode"]])
            _canvas.add_part(mark, self._stretched(corners), fill[1], outline[1], width)

    def _dress(self) -> None:
        """Draws the turtle again, unless only its pen has gone up or down, or it stays hidden."""
        look = self._settings["shown"] and (self._shape, {**self._settings, "pendown": True})
        if look != self._look:
            self._look = look
            if look:
                self._draw_figure(self._figure, True)
            else:
                _canvas.erase(self._figure)
        self._moved()

    def _moved(self) -> None:
        if self._look:
            _canvas.pose(self._figure, self._pixels(self._position), self._pixels(self._facing))
        self.screen._changed()

    def _covers(self, x: float, y: float) -> bool:
        """Whether a place, in pixels, is within the box around the turtle's shape."""
        corners = [it for part in self._shape._parts for it in self._stretched(part[0])]
        if not (self._look and corners):
            return False
        way, facing = Vec2D(x, y) - self._pixels(self._position), Vec2D(*self._pixels(self._facing))
        offsets = way * facing.rotate(-90) / abs(facing), way * facing / abs(facing)
        return all(
            min(axis) - REACH <= it <= max(axis) + REACH for it, axis in zip(offsets, zip(*corners))
        )

    def stamp(self) -> int:
        mark = _canvas.reserve()
        self._draw_figure(mark, False)
        _canvas.pose(mark, self._pixels(self._position), self._pixels(self._facing))
        self._stamps.append(mark)
        self._remember(RawTurtle._lift_stamp, mark)
        self.screen._changed()
        return mark

    def _lift_stamp(self, mark: int) -> None:
        self._stamps.remove(mark)
        _canvas.erase(mark)

    def clearstamp(self, stampid: int) -> None:
        if stampid in self._stamps:
            self._lift_stamp(stampid)
            action = [(RawTurtle._lift_stamp, stampid)]
            if action in self._history:
                self._history.remove(action)
            self.screen._changed()

    def clearstamps(self, n: int | None = None) -> None:
        for mark in self._stamps[n:] if n is not None and n < 0 else self._stamps[:n]:
            self.clearstamp(mark)

    def onclick(self, fun: "Any", btn: int = 1, add: "Any" = None) -> None:
        self.screen._events.bind(self, "click", btn, fun, add)

    def ondrag(self, fun: "Any", btn: int = 1, add: "Any" = None) -> None:
        self.screen._events.bind(self, "drag", btn, fun, add)

    def onrelease(self, fun: "Any", btn: int = 1, add: "Any" = None) -> None:
        self.screen._events.bind(self, "release", btn, fun, add)

    getpen = getturtle

"""A turtle's settings: its pen, its colours, and how its shape is stretched."""

import math

from _turtle_motion import Motion
from _turtle_shapes import TurtleGraphicsError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

BLACK = "black", 0
FIRST_SETTINGS = {
    "shown": True,
    "pendown": True,
    "pencolor": BLACK,
    "fillcolor": BLACK,
    "pensize": 1,
    "speed": 3,
    "resizemode": "noresize",
    "stretchfactor": (1.0, 1.0),
    "shearfactor": 0.0,
    "outline": 1,
    "tilt": 0.0,
}
COLOURS = "pencolor", "fillcolor"
SPEEDS = {"fastest": 0, "fast": 10, "normal": 6, "slow": 3, "slowest": 1}


class Pen(Motion):
    screen: "Any"
    # It is replaced and never changed, so that `undo` can keep the old one.
    _settings: "dict[str, Any]" = FIRST_SETTINGS

    def _dress(self) -> None:
        raise NotImplementedError

    def _set(self, **changes: "Any") -> None:
        before = self._settings
        self._restore({**before, **changes})
        self._remember(Pen._restore, before)

    def _restore(self, settings: "dict[str, Any]") -> None:
        self._settings = settings
        self._dress()

    def pen(self, pen: "Any" = None, **pendict: "Any") -> "Any":
        if not (pen or pendict):
            return {**self._settings, **{name: self._settings[name][0] for name in COLOURS}}
        changes = {**(pen or {}), **pendict}
        for name, value in changes.items():
            if name not in FIRST_SETTINGS:
                raise KeyError(name)
            elif name in COLOURS:
                changes[name] = self.screen._colour((value,))
            elif name == "stretchfactor" and isinstance(value, (int, float)):
                changes[name] = value, value
        self._set(**changes)

    def penup(self) -> None:
        if self._settings["pendown"]:
            self._set(pendown=False)

    def pendown(self) -> None:
        if not self._settings["pendown"]:
            self._set(pendown=True)

    def isdown(self) -> bool:
        return self._settings["pendown"]

    def pensize(self, width: float | None = None) -> "Any":
        if width is None:
            return self._settings["pensize"]
        self._set(pensize=width)

    def speed(self, speed: "Any" = None) -> "Any":
        if speed is None:
            return self._settings["speed"]
        speed = SPEEDS.get(speed, speed)
        self._set(speed=round(speed) if 0.5 < speed < 10.5 else 0)

    def color(self, *args: "Any") -> "Any":
        if not args:
            return self.pencolor(), self.fillcolor()
        line, fill = (args[:1], args[1:]) if len(args) == 2 else (args, args)
        self._set(pencolor=self.screen._colour(line), fillcolor=self.screen._colour(fill))

    def pencolor(self, *args: "Any") -> "Any":
        return self._one_colour("pencolor", args)

    def fillcolor(self, *args: "Any") -> "Any":
        return self._one_colour("fillcolor", args)

    def _one_colour(self, name: str, arguments: "Any") -> "Any":
        if not arguments:
            return self.screen._describe(self._settings[name])
        colour = self.screen._colour(arguments)
        if colour != self._settings[name]:
            self._set(**{name: colour})

    def showturtle(self) -> None:
        self._set(shown=True)

    def hideturtle(self) -> None:
        self._set(shown=False)

    def isvisible(self) -> bool:
        return self._settings["shown"]

    def resizemode(self, rmode: str | None = None) -> "Any":
        if rmode is None:
            return self._settings["resizemode"]
        if rmode.lower() in ("auto", "user", "noresize"):
            self._set(resizemode=rmode.lower())

    def shapesize(
        self, stretch_wid: "Any" = None, stretch_len: "Any" = None, outline: "Any" = None
    ) -> "Any":
        (width, length), edge = self._settings["stretchfactor"], self._settings["outline"]
        if stretch_wid is stretch_len is outline is None:
            return width, length, edge
        if stretch_wid == 0 or stretch_len == 0:
            raise TurtleGraphicsError("stretch_wid/stretch_len must not be zero")
        stretch = stretch_wid or width, stretch_len or stretch_wid or length
        self._set(
            resizemode="user", stretchfactor=stretch, outline=edge if outline is None else outline
        )

    def shearfactor(self, shear: float | None = None) -> "Any":
        if shear is None:
            return self._settings["shearfactor"]
        self._set(resizemode="user", shearfactor=shear)

    def tiltangle(self, angle: float | None = None) -> "Any":
        if angle is None:
            return -math.degrees(self._settings["tilt"]) * self._sense / self._unit % self._circle
        self._set(
            resizemode="user", tilt=math.radians(-angle * self._unit * self._sense) % math.tau
        )

    def tilt(self, angle: float) -> None:
        self.tiltangle(angle + self.tiltangle())

    def shapetransform(
        self, t11: "Any" = None, t12: "Any" = None, t21: "Any" = None, t22: "Any" = None
    ) -> "Any":
        """The matrix that stretches, shears and then tilts the shape."""
        (width, length), shear = self._settings["stretchfactor"], self._settings["shearfactor"]
        sine, cosine = math.sin(self._settings["tilt"]), math.cos(self._settings["tilt"])
        now = (
            width * cosine,
            length * (shear * cosine + sine),
            -width * sine,
            length * (cosine - shear * sine),
        )
        if t11 is t12 is t21 is t22 is None:
            return now
        t11, t12, t21, t22 = (
            old if new is None else new for old, new in zip(now, (t11, t12, t21, t22))
        )
        if t11 * t22 == t12 * t21:
            raise TurtleGraphicsError("Bad shape transform matrix: must not be singular")
        tilt = math.atan2(-t21, t11) % math.tau
        sine, cosine = math.sin(tilt), math.cos(tilt)
        width, length = cosine * t11 - sine * t21, sine * t12 + cosine * t22
        shear = (cosine * t12 - sine * t22) / length
        self._set(resizemode="user", stretchfactor=(width, length), shearfactor=shear, tilt=tilt)

    pu, up, pd, down, width = penup, penup, pendown, pendown, pensize
    st, ht, turtlesize, settiltangle = showturtle, hideturtle, shapesize, tiltangle

"""The screen of `turtle`: its size, coordinates, colours and shapes."""

import _canvas
from _turtle_events import Events
from _turtle_shapes import Shape, TurtleGraphicsError, usual_shapes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# What a fraction in `setup` is a fraction of. It is made up, so that every machine draws the same.
MONITOR = 1600, 800
# The pixels of the window that are outside the world's corners.
BORDER = 20


class TurtleScreen:
    __module__ = "turtle"
    _background: tuple[str, int | None]

    def __init__(self) -> None:
        self.canvwidth, self.canvheight = 400, 300
        self.xscale = self.yscale = 1.0
        self._mode, self._centre = "standard", (0.0, 0.0)
        self._shapes, self._events = usual_shapes(), Events()
        self._turtles: list[Any] = []
        self._has_window = _canvas.has_window()
        self.title("Python Turtle Graphics")
        self.setup()
        self._frame(is_elastic=True)
        self.clear()

    def clear(self) -> None:
        for turtle in self._turtles:
            turtle._leave()
        self._turtles, self._unnamed = [], None
        self._tracing, self._delay, self._colour_mode = 1, 10, 1.0
        self._events.handlers.clear()
        self.bgcolor("white")

    def reset(self) -> None:
        for turtle in self._turtles:
            turtle._enter_mode(self._mode)
            turtle.reset()

    def turtles(self) -> "list[Any]":
        return self._turtles

    def title(self, titlestring: object) -> None:
        _canvas.set_title(str(titlestring))

    def setup(
        self, width: float = 0.5, height: float = 0.75, startx: "Any" = None, starty: "Any" = None
    ) -> None:
        self._window = [
            int(size * whole if isinstance(size, float) and 0 <= size <= 1 else size)
            for size, whole in zip((width, height), MONITOR)
        ]
        self._frame()

    def window_width(self) -> int:
        return self._window[0]

    def window_height(self) -> int:
        return self._window[1]

    def screensize(
        self, canvwidth: "Any" = None, canvheight: "Any" = None, bg: "Any" = None
    ) -> "Any":
        if canvwidth is canvheight is bg is None:
            return self.canvwidth, self.canvheight
        self.canvwidth, self.canvheight = canvwidth or self.canvwidth, canvheight or self.canvheight
        self._frame()
        if bg:
            self.bgcolor(bg)

    def _frame(self, is_elastic: bool = False) -> None:
        """A picture cannot scroll, so it shows the whole of a canvas that the program has sized."""
        (x, y), (width, height) = self._centre, self._window
        if (self.canvwidth, self.canvheight) != (400, 300):
            width, height = max(width, self.canvwidth), max(height, self.canvheight)
        _canvas.set_view(
            (x - width / 2, y - height / 2), (x + width / 2, y + height / 2), is_elastic
        )

    def mode(self, mode: str | None = None) -> "Any":
        if mode is None:
            return self._mode
        if mode.lower() not in ("standard", "logo", "world"):
            raise TurtleGraphicsError(f"No turtle-graphics-mode {mode.lower()}")
        was_world, self._mode = self._mode == "world", mode.lower()
        if was_world and self._mode != "world":
            self.xscale, self.yscale, self._centre = 1.0, 1.0, (0.0, 0.0)
            self._frame()
        self.reset()

    def setworldcoordinates(self, llx: float, lly: float, urx: float, ury: float) -> None:
        if self._mode != "world":
            self.mode("world")
        self.canvwidth, self.canvheight = (max(size - BORDER, 1) for size in self._window)
        xscale, yscale = self.canvwidth / float(urx - llx), self.canvheight / float(ury - lly)
        _canvas.stretch((xscale / self.xscale, yscale / self.yscale))
        self.xscale, self.yscale = xscale, yscale
        self._centre = (llx + urx) / 2 * xscale, (lly + ury) / 2 * yscale
        self._frame()
        for turtle in self._turtles:
            turtle._moved()

    def colormode(self, cmode: float | None = None) -> "Any":
        if cmode is None:
            return self._colour_mode
        if cmode in (1, 255):
            self._colour_mode = 1.0 if cmode == 1 else 255

    def bgcolor(self, *args: "Any") -> "Any":
        if not args:
            return self._describe(self._background)
        self._background = self._colour(args)
        _canvas.set_background(self._background[1])
        self._changed()

    def _colour(self, arguments: "Any") -> tuple[str, int | None]:
        """Reads a string, three numbers or a triple. Gives it as Tk spells it, and as a number."""
        given = arguments[0] if len(arguments) == 1 else arguments
        if isinstance(given, str):
            number = _canvas.colour(given)
            if given and number is None:
                raise TurtleGraphicsError(f"bad color string: {given}")
            return given, number
        try:
            red, green, blue = given
        except (TypeError, ValueError):
            raise TurtleGraphicsError(f"bad color arguments: {given}") from None
        if self._colour_mode == 1:
            red, green, blue = round(255.0 * red), round(255.0 * green), round(255.0 * blue)
        if not (0 <= red <= 255 and 0 <= green <= 255 and 0 <= blue <= 255):
            raise TurtleGraphicsError(f"bad color sequence: {given}")
        return "#%02x%02x%02x" % (red, green, blue), red << 16 | green << 8 | blue

    def _describe(self, colour: "Any") -> "Any":
        name, number = colour
        if not name.startswith("#"):
            return name
        return tuple((number >> shift & 0xFF) * self._colour_mode / 255 for shift in (16, 8, 0))

    def register_shape(self, name: str, shape: "Any" = None) -> None:
        if not isinstance(shape, Shape):
            shape = Shape("image" if shape is None else "polygon", shape)
        self._shapes[name] = shape

    def getshapes(self) -> list[str]:
        return sorted(self._shapes)

    def bgpic(self, picname: str | None = None) -> "Any":
        if picname is None:
            return "nopic"
        if picname != "nopic":
            raise TurtleGraphicsError("images are not supported by mambavm")

    def getcanvas(self) -> None:
        raise TurtleGraphicsError("there is no Tk canvas in mambavm")

    def tracer(self, n: int | None = None, delay: int | None = None) -> "Any":
        if n is None:
            return self._tracing
        self._tracing = int(n)
        if delay is not None:
            self.delay(delay)
        self._changed()

    def delay(self, delay: int | None = None) -> "Any":
        if delay is None:
            return self._delay
        self._delay = int(delay)

    def update(self) -> None:
        _canvas.show()

    def _changed(self) -> None:
        if self._has_window and self._tracing:
            _canvas.show()

    def onclick(self, fun: "Any", btn: int = 1, add: "Any" = None) -> None:
        self._events.bind(None, "click", btn, fun, add)

    def onkey(self, fun: "Any", key: str) -> None:
        self._events.bind(None, "key release", key, fun)

    def onkeypress(self, fun: "Any", key: str | None = None) -> None:
        self._events.bind(None, "key press", key, fun)

    def ontimer(self, fun: "Any", t: float = 0) -> None:
        self._events.after(t, fun)

    def listen(self, xdummy: object = None, ydummy: object = None) -> None:
        self._events.is_listening = True

    def mainloop(self) -> None:
        self._events.serve(self)

    def bye(self) -> None:
        self._events.is_closed = True

    def exitonclick(self) -> None:
        if self._has_window:
            self.onclick(lambda x, y: self.bye())
            self.mainloop()

    def textinput(self, title: str, prompt: str) -> str | None:
        """Asks on the standard streams, where the end of the input stands for Cancel."""
        try:
            return input(f"{prompt} ")
        except EOFError:
            return None

    def numinput(
        self,
        title: str,
        prompt: str,
        default: "Any" = None,
        minval: "Any" = None,
        maxval: "Any" = None,
    ) -> float | None:
        while (answer := self.textinput(title, prompt)) is not None:
            try:
                number = float(answer if answer.strip() or default is None else default)
            except ValueError:
                continue
            if (minval is None or minval <= number) and (maxval is None or number <= maxval):
                return number
        return None

    addshape, clearscreen, resetscreen = register_shape, clear, reset
    onscreenclick, onkeyrelease = onclick, onkey

"""The handlers of `turtle`, and the loop that gives them the window's events."""

import sys
import time

import _canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NOTE = (
    "note: this run has no window, so handlers of clicks, drags, keys and timers are never called\n"
)


class Events:
    def __init__(self) -> None:
        # By the turtle or None, the kind of event, and the button, the key or None.
        self.handlers: dict[tuple[Any, str, str | None], list[Any]] = {}
        self.timers: list[tuple[float, Any]] = []
        self.is_listening = False
        self.is_closed = False
        self.owes_note = not _canvas.has_window()

    def bind(
        self, owner: "Any", kind: str, detail: "Any", handler: "Any", add: "Any" = None
    ) -> None:
        key = owner, kind, None if detail is None else str(detail)
        if handler is None:
            self.handlers.pop(key, None)
        else:
            self.handlers[key] = [*(self.handlers.get(key, ()) if add else ()), handler]
            self.note()

    def after(self, milliseconds: float, handler: "Any") -> None:
        if _canvas.has_window():
            self.timers.append((time.monotonic() + milliseconds / 1000, handler))
            self.timers.sort(key=lambda timer: timer[0])
        self.note()

    def note(self) -> None:
        if self.owes_note:
            self.owes_note = False
            sys.stderr.write(NOTE)

    def serve(self, screen: "Any") -> None:
        """Returns when the window is closed, and at once if there is none."""
        held = None
        while not self.is_closed:
            patience = self.timers[0][0] - time.monotonic() if self.timers else None
            kind, detail, x, y = _canvas.wait(patience)
            if kind == "close":
                return
            elif kind == "timer":
                if self.timers:
                    self.timers.pop(0)[1]()
            elif kind.startswith("key"):
                if self.is_listening:
                    self.fire(
                        (None, kind, detail if (None, kind, detail) in self.handlers else None)
                    )
            else:
                # The turtle that a click lands on gets the drags and the release that follow.
                if kind == "click":
                    held = next((it for it in screen.turtles()[::-1] if it._covers(x, y)), None)
                place = x / screen.xscale, y / screen.yscale
                if held is not None:
                    self.fire((held, kind, detail), *place)
                self.fire((None, kind, detail), *place)

    def fire(self, key: "Any", *arguments: float) -> None:
        for handler in self.handlers.get(key, ()):
            handler(*arguments)

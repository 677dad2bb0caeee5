# What Python 3.11 added.
import itertools
import sys
from traceback import FrameSummary, StackSummary, TracebackException

from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_initialise, _last_lines = TracebackException.__init__, TracebackException.format_exception_only
_all_frames, _MOST_REPEATS = StackSummary.format, 3


def _some_str(value: object, what: str = "exception", show: Any = str) -> Any:
    try:
        return show(value)
    except BaseException:
        return f"<{what} {show.__name__}() failed>"


@_extends(StackSummary)
class _ByFrame:
    def format_frame_summary(self, frame_summary: FrameSummary) -> str:
        return str(_all_frames([frame_summary])[0])

    def format(self: Any) -> list[str]:
        lines: list[str] = []
        shown = [text for text in map(self.format_frame_summary, self) if text is not None]
        for text, run in itertools.groupby(shown):
            hidden = len(list(run)) - _MOST_REPEATS
            lines += [text] * (_MOST_REPEATS + min(hidden, 0))
            if hidden > 0:
                lines.append(f"  [Previous line repeated {hidden} more time{'s' * (hidden > 1)}]\n")
        return lines


@_extends(TracebackException)
class _WithNotes:
    def __init__(self, exc_type: Any, exc_value: Any, exc_traceback: Any, **options: Any) -> None:
        _initialise(self, exc_type, exc_value, exc_traceback, **options)
        self.__notes__ = getattr(exc_value, "__notes__", None)

    def format_exception_only(self: Any) -> Any:
        yield from _last_lines(self)
        if isinstance(self.__notes__, (list, tuple)):
            for note in self.__notes__:
                yield from (line + "\n" for line in _some_str(note, "note").split("\n"))
        elif self.__notes__ is not None:
            yield _some_str(self.__notes__, "__notes__", repr)

    def print(self: Any, *, file: Any = None, chain: bool = True) -> None:
        print("".join(self.format(chain=chain)), end="", file=file or sys.stderr)

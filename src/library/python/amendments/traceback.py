# What Python 3.11 added.
import itertools
import sys
from traceback import (
    FrameSummary,
    StackSummary,
    TracebackException,
    _cause_message,
    _context_message,
    _parse_value_tb,
    _sentinel,
)

from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_initialise, _last_lines = TracebackException.__init__, TracebackException.format_exception_only
_all_frames, _MOST_REPEATS = StackSummary.format, 3
_parse_any_value = _parse_value_tb


def _parse_exception(exc: Any, value: Any, tb: Any) -> Any:
    if value is tb is _sentinel and not isinstance(exc, (BaseException, type(None))):
        raise TypeError(f"Exception expected for value, {type(exc).__name__} found")
    return _parse_any_value(exc, value, tb)


_parse_value_tb = _parse_exception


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


def _indented(depth: int, margin: str, texts: Any) -> Any:
    start = "  " * depth + margin if depth else ""
    for text in texts:
        yield "".join(start + line for line in text.splitlines(True))


def _chain(last: Any, follows: bool) -> list[tuple[Any, str]]:
    """From the first exception to the last, each with the words that tie it to the next."""
    chain = [(last, "")]
    while follows:
        later = chain[-1][0]
        if later.__cause__ is not None:
            chain.append((later.__cause__, _cause_message))
        elif later.__context__ is not None and not later.__suppress_context__:
            chain.append((later.__context__, _context_message))
        else:
            break
    return chain[::-1]


def _format_chain(last: Any, depth: int, follows: bool, top: Any) -> Any:
    """`depth` is how many groups it is within, and `top` has the limits."""
    for error, link in _chain(last, follows):
        is_group = error.exceptions is not None
        inner = depth or int(is_group)
        if is_group and depth > top.max_group_depth:
            yield from _indented(depth, "| ", [f"... (max_group_depth is {top.max_group_depth})\n"])
        else:
            if error.stack:
                heading = "Exception Group " * is_group + "Traceback (most recent call last):\n"
                yield from _indented(inner, "| " if depth else "+ ", [heading])
                yield from _indented(inner, "| ", error.stack.format())
            yield from _indented(inner, "| ", error.format_exception_only())
            if is_group:
                yield from _format_members(error.exceptions, inner, follows, top)
        yield from _indented(depth, "| ", [link] if link else [])


def _format_members(members: list[Any], depth: int, follows: bool, top: Any) -> Any:
    indent, rule, text = "  " * depth, "-" * 16, ""
    for number, member in enumerate(members[: top.max_group_width + 1], 1):
        is_shown = number <= top.max_group_width
        yield f"{indent}{'+-' if number == 1 else '  '}+{rule} {number if is_shown else '...'} {rule}\n"
        more = len(members) - top.max_group_width
        for text in (
            _format_chain(member, depth + 1, follows, top)
            if is_shown
            else [f"{indent}  | and {more} more exception{'s' * (more > 1)}\n"]
        ):
            yield text
    # A group that ends with a group shares its last line.
    if not text.lstrip().startswith("+"):
        yield f"{indent}  +{'-' * 36}\n"


@_extends(TracebackException)
class _WithNotesAndGroups:
    def __init__(
        self: Any,
        exc_type: Any,
        exc_value: Any,
        exc_traceback: Any,
        *,
        compact: bool = False,
        max_group_width: int = 15,
        max_group_depth: int = 10,
        **options: Any,
    ) -> None:
        seen: set[int] = set()
        # A chain or a nest of any length is followed without recursion.
        waiting: list[tuple[Any, Any]] = []

        def fill(summary: Any, kind: Any, error: Any, traceback: Any) -> Any:
            _initialise(summary, kind, error, traceback, _seen=seen, **options)
            summary.max_group_width, summary.max_group_depth = max_group_width, max_group_depth
            summary.__notes__ = getattr(error, "__notes__", None)
            summary.__cause__ = summary.__context__ = summary.exceptions = None
            waiting.append((summary, error))
            return summary

        def summarise(error: Any) -> Any:
            return fill(object.__new__(TracebackException), type(error), error, error.__traceback__)

        def if_new(error: Any) -> Any:
            return None if error is None or id(error) in seen else summarise(error)

        fill(self, exc_type, exc_value, exc_traceback)
        while waiting:
            summary, error = waiting.pop()
            if error is None:
                continue
            summary.__cause__ = if_new(error.__cause__)
            if not compact or (summary.__cause__ is None and not error.__suppress_context__):
                summary.__context__ = if_new(error.__context__)
            if isinstance(error, BaseExceptionGroup):
                summary.exceptions = [summarise(member) for member in error.exceptions]

    def format(self, *, chain: bool = True) -> Any:
        return _format_chain(self, 0, chain, self)

    def format_exception_only(self: Any) -> Any:
        yield from _last_lines(self)
        if isinstance(self.__notes__, (list, tuple)):
            for note in self.__notes__:
                yield from (line + "\n" for line in _some_str(note, "note").split("\n"))
        elif self.__notes__ is not None:
            yield _some_str(self.__notes__, "__notes__", repr)

    def print(self: Any, *, file: Any = None, chain: bool = True) -> None:
        print("".join(self.format(chain=chain)), end="", file=file or sys.stderr)

"""What Python's `re` expects of its matcher, beyond `src/library/regex`."""

import sys

from _matcher import (
    Match,
    Pattern,
    ascii_iscased,
    ascii_tolower,
    compile,
    unicode_iscased,
    unicode_tolower,
)
from _methods import extends, generic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["ascii_iscased", "ascii_tolower", "compile", "unicode_iscased", "unicode_tolower"]

MAGIC, CODESIZE, MAXREPEAT, MAXGROUPS = 20221023, 4, 2**32 - 1, 2**30 - 1
FLAGS = "TEMPLATE IGNORECASE LOCALE MULTILINE DOTALL UNICODE VERBOSE DEBUG ASCII".split()
UNICODE = 1 << FLAGS.index("UNICODE")


def words(data: bytes) -> list[int]:
    return [
        int.from_bytes(data[at : at + CODESIZE], sys.byteorder)
        for at in range(0, len(data), CODESIZE)
    ]


def template(pattern: Any, parts: list[Any]) -> tuple[Any, ...]:
    return tuple(parts)


def parts_of(pattern: Any, replacement: Any) -> Any:
    """The texts and group numbers of a replacement."""
    from re import _compile_template

    return _compile_template(
        pattern, replacement if isinstance(replacement, str) else bytes(replacement)
    )


def itself(self: Any, memo: Any = None) -> Any:
    return self


@extends(Pattern)
class PatternMethods:
    __class_getitem__ = generic
    __copy__ = __deepcopy__ = itself
    scanner = Pattern.finditer

    def __repr__(self: Any) -> str:
        flags = self.flags & ~UNICODE
        names = [f"re.{name}" for bit, name in enumerate(FLAGS) if flags >> bit & 1]
        if unknown := flags >> len(FLAGS) << len(FLAGS):
            names.append(hex(unknown))
        return f"re.compile({self.pattern!r:.200}{', ' * bool(names)}{'|'.join(names)})"

    def __eq__(self: Any, other: Any) -> Any:
        if type(other) is not Pattern:
            return NotImplemented
        return (self.flags, self.pattern) == (other.flags, other.pattern)

    def __hash__(self: Any) -> int:
        return hash((self.flags, self.pattern))


@extends(Match)
class MatchMethods:
    __class_getitem__ = generic
    __copy__ = __deepcopy__ = itself

    def __repr__(self: Any) -> str:
        return f"<re.Match object; span={self.span()}, match={self.group()!r:.50}>"

    @property
    def regs(self: Any) -> tuple[Any, ...]:
        return tuple(map(self.span, range(self.re.groups + 1)))

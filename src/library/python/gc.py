"""The collector. It always runs, since nothing else frees memory, so these switches are only noted."""

import _machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

garbage: list[Any] = []
_is_enabled, _thresholds = True, (700, 10, 10)


def collect(generation: int = 2) -> int:
    """Frees all that is unreachable. It does not count the objects, and gives 0."""
    if generation not in range(3):
        raise ValueError("invalid generation")
    _machine.collect()
    return 0


def enable() -> None:
    global _is_enabled
    _is_enabled = True


def disable() -> None:
    global _is_enabled
    _is_enabled = False


def isenabled() -> bool:
    return _is_enabled


def get_threshold() -> tuple[int, ...]:
    return _thresholds


def set_threshold(first: int, /, *others: int) -> None:
    global _thresholds
    second, third, *_ = *others, *_thresholds[1 + len(others) :]
    _thresholds = first, second, third

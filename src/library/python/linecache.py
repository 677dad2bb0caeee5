"""The lines of source files, for tracebacks and `doctest`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

cache: dict[str, list[str]] = {}


def getlines(filename: str, module_globals: Any = None) -> list[str]:
    if filename not in cache:
        if filename.startswith("<"):
            return []
        try:
            with open(filename, encoding="utf-8-sig", errors="replace") as file:
                cache[filename] = file.readlines()
        except OSError:
            return []
    return cache[filename]


def getline(filename: str, lineno: int, module_globals: Any = None) -> str:
    lines = getlines(filename, module_globals)
    return lines[lineno - 1] if 1 <= lineno <= len(lines) else ""


def clearcache() -> None:
    cache.clear()


def checkcache(filename: str | None = None) -> None:
    """The text that was read first stays, as the likeliest to be the one that was compiled."""


def lazycache(filename: str, module_globals: Any) -> bool:
    return False

"""The lines of source files, for tracebacks and `doctest`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The lines of each file, or until they are wanted, where its module says that it is.
cache: dict[str, list[str] | str] = {}


def getlines(filename: str, module_globals: Any = None) -> list[str]:
    lines = cache.get(filename)
    return lines if isinstance(lines, list) else updatecache(filename, module_globals)


def getline(filename: str, lineno: int, module_globals: Any = None) -> str:
    lines = getlines(filename, module_globals)
    return lines[lineno - 1] if 1 <= lineno <= len(lines) else ""


def updatecache(filename: str, module_globals: Any = None) -> list[str]:
    if filename.startswith("<"):
        return []
    lazycache(filename, module_globals)
    other = cache.pop(filename, None)
    for path in [filename, other] if isinstance(other, str) else [filename]:
        try:
            with open(path, encoding="utf-8-sig", errors="replace") as file:
                lines = cache[filename] = file.readlines()
        except OSError:
            continue
        return lines
    return []


def clearcache() -> None:
    cache.clear()


def checkcache(filename: str | None = None) -> None:
    """The text that was read first stays, as the likeliest to be the one that was compiled."""


def lazycache(filename: str, module_globals: Any) -> bool:
    if not isinstance(module_globals, (dict, type(None))):
        raise TypeError(f"module_globals must be a dict, not '{type(module_globals).__name__}'")
    path = (module_globals or {}).get("__file__")
    if isinstance(path, str) and path.endswith(".py") and not filename.startswith("<"):
        cache.setdefault(filename, path)
    return isinstance(cache.get(filename), str)

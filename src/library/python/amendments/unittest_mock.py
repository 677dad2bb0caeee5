import builtins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def resolve_name(name: str) -> Any:
    """The object that a dotted name stands for, as the program would import it."""
    first, *others = name.replace(":", ".").split(".")
    found = builtins if first == "builtins" else __import__(first)
    for count, part in enumerate(others, 1):
        if not hasattr(found, part) and hasattr(found, "__path__"):
            __import__(".".join([first, *others[:count]]))
        found = getattr(found, part)
    return found

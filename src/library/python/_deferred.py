"""Stands for `re` in a module that seldom uses it, and imports it only then."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

IGNORECASE, MULTILINE, DOTALL, VERBOSE = 2, 8, 16, 64


def __getattr__(name: str) -> Any:
    import re

    return getattr(re, name)


class compile:
    def __init__(self, pattern: str, flags: int = 0) -> None:
        self._source = pattern, flags

    def __getattr__(self, name: str) -> Any:
        """A module may take a method as it is imported, so that too waits until it is called."""

        def method(*arguments: Any) -> Any:
            return getattr(self._compiled(), name)(*arguments)

        return method if name in ("match", "fullmatch") else getattr(self._compiled(), name)

    def _compiled(self) -> Any:
        if "_pattern" not in vars(self):
            import re

            self._pattern = re.compile(*self._source)
            self.match = self._pattern.match
        return self._pattern

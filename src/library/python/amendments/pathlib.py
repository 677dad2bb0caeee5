from pathlib import Path

from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def urlquote_from_bytes(path: bytes) -> str:
    return "".join(
        chr(it) if bytes([it]).isalnum() or it in b"/_.-~" else f"%{it:02X}" for it in path
    )


@_extends(Path)
class _WithoutDescriptors:
    def touch(self: Any, *, exist_ok: bool = True) -> None:
        """Makes the file, if there is none."""
        open(self, "ab" if exist_ok else "xb").close()

import os
from pathlib import Path, PurePath

import _files
from _methods import extends as _extends

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_with_name = PurePath.with_name


def urlquote_from_bytes(path: bytes) -> str:
    return "".join(
        chr(it) if bytes([it]).isalnum() or it in b"/_.-~" else f"%{it:02X}" for it in path
    )


@_extends(PurePath)
class _WithoutDrivesInNames:
    def with_name(self: Any, name: str) -> Any:
        """Gives the path with another last part."""
        if self._flavour.splitdrive(name)[0]:
            raise ValueError(f"Invalid name {name!r}")
        return _with_name(self, name)


@_extends(Path)
class _WithoutDescriptors:
    def touch(self: Any, mode: int = 0o666, exist_ok: bool = True) -> None:
        """Makes the file, or sets its times to now."""
        if exist_ok and self.exists():
            os.utime(self)
        else:
            _files.make_file(str(self), mode, exist_ok)

    def link_to(self: Any, target: Any) -> None:
        """Python 3.11's older form of `hardlink_to`."""
        type(self)(target).hardlink_to(self)

"""The calls behind `os`: those on files and folders, and no others."""

import stat as _modes

import _files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

F_OK, X_OK, W_OK, R_OK = 0, 1, 2, 4
error = OSError
# A program's result must not hang on who runs it.
environ: dict[bytes, bytes] = {}
_have_functions: list[str] = []


def _path(path: Any) -> Any:
    path = fspath(path)
    return path.decode() if isinstance(path, bytes) else path


def _like(given: Any, text: str) -> Any:
    return text.encode() if isinstance(fspath(given), bytes) else text


def fspath(path: Any) -> Any:
    if isinstance(path, (str, bytes)):
        return path
    kind = type(path)
    if not hasattr(kind, "__fspath__"):
        raise TypeError(f"expected str, bytes or os.PathLike object, not {kind.__name__}")
    text = kind.__fspath__(path)
    if not isinstance(text, (str, bytes)):
        raise TypeError(
            f"expected {kind.__name__}.__fspath__() to return str or bytes, not {type(text).__name__}"
        )
    return text


class stat_result(tuple[int, ...]):
    __module__ = "os"
    _NAMES = (
        "st_mode st_ino st_dev st_nlink st_uid st_gid st_size st_atime st_mtime st_ctime".split()
    )

    def __new__(cls, fields: Any) -> Any:
        self = tuple.__new__(cls, map(int, fields))
        vars(self).update(zip(cls._NAMES, fields))
        vars(self).update(
            (f"{name}_ns", int(it * 1e9)) for name, it in zip(cls._NAMES[-3:], fields[-3:])
        )
        return self

    def __repr__(self) -> str:
        return f"os.stat_result({', '.join(f'{name}={it}' for name, it in zip(self._NAMES, self))})"


def stat(path: Any, *, follow_symlinks: bool = True) -> Any:
    return stat_result(_files.status(_path(path), follow_symlinks))


def lstat(path: Any) -> Any:
    return stat(path, follow_symlinks=False)


def access(path: Any, mode: int) -> bool:
    """Goes by the permissions of the file's owner."""
    try:
        return bool(stat(path).st_mode >> 6 & mode == mode)
    except OSError:
        return False


def listdir(path: Any = None) -> list[Any]:
    path = "." if path is None else path
    return [_like(path, name) for name in _files.names_in(_path(path))]


class DirEntry:
    def __init__(self, folder: Any, name: Any) -> None:
        slash = _like(folder, "/")
        self.name, self.path = (
            name,
            folder + name if folder.endswith(slash) else folder + slash + name,
        )

    def __repr__(self) -> str:
        return f"<DirEntry {self.name!r}>"

    def __fspath__(self) -> Any:
        return self.path

    def stat(self, *, follow_symlinks: bool = True) -> Any:
        return stat(self.path, follow_symlinks=follow_symlinks)

    def inode(self) -> Any:
        return lstat(self.path).st_ino

    def _is(self, kind: int, follows: bool) -> bool:
        try:
            return _modes.S_IFMT(_files.status(_path(self.path), follows)[0]) == kind
        except FileNotFoundError:
            return False

    def is_dir(self, *, follow_symlinks: bool = True) -> bool:
        return self._is(_modes.S_IFDIR, follow_symlinks)

    def is_file(self, *, follow_symlinks: bool = True) -> bool:
        return self._is(_modes.S_IFREG, follow_symlinks)

    def is_symlink(self) -> bool:
        return self._is(_modes.S_IFLNK, False)

    def is_junction(self) -> bool:
        return False


class scandir:
    def __init__(self, path: Any = None) -> None:
        folder = fspath("." if path is None else path)
        self._entries = iter([DirEntry(folder, name) for name in listdir(folder)])

    def __iter__(self) -> Any:
        return self

    __enter__ = __iter__

    def __next__(self) -> DirEntry:
        return next(self._entries)

    def close(self) -> None:
        self._entries = iter([])

    def __exit__(self, *exception: Any) -> None:
        self.close()


def readlink(path: Any) -> Any:
    return _like(path, _files.target_of_link(_path(path)))


def mkdir(path: Any, mode: int = 0o777) -> None:
    _files.make_folder(_path(path), mode)


def rmdir(path: Any) -> None:
    _files.remove_folder(_path(path))


def remove(path: Any) -> None:
    _files.remove_file(_path(path))


def rename(src: Any, dst: Any) -> None:
    try:
        _files.rename(_path(src), _path(dst))
    except OSError as problem:
        problem.filename2 = fspath(dst)
        raise


unlink, replace = remove, rename


def getcwd() -> Any:
    return _files.current_folder()


def getcwdb() -> Any:
    return getcwd().encode()


def chdir(path: Any) -> None:
    _files.go_to_folder(_path(path))


def urandom(size: int, /) -> bytes:
    from random import SystemRandom

    return SystemRandom().randbytes(size)

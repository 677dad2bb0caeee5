"""The calls behind `os`: those on files and folders, and no others."""

import stat as _modes

import _files
from _methods import generic as _generic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

F_OK, X_OK, W_OK, R_OK = 0, 1, 2, 4
error = OSError
# A program's result must not hang on who runs it.
environ: dict[bytes, bytes] = {}
_have_functions: list[str] = []
_SECOND = 10**9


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
        fields = tuple(fields)
        if len(fields) < len(cls._NAMES):
            raise TypeError(
                f"os.stat_result() takes an at least 10-sequence ({len(fields)}-sequence given)"
            )
        self = tuple.__new__(cls, fields[: len(cls._NAMES)])
        vars(self).update(zip(cls._NAMES, fields))
        return self

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("readonly attribute")

    def __repr__(self) -> str:
        return f"os.stat_result({', '.join(f'{name}={it}' for name, it in zip(self._NAMES, self))})"


def stat(path: Any, *, follow_symlinks: bool = True) -> Any:
    *numbers, accessed, modified, changed = _files.status(_path(path), follow_symlinks)
    times = {"st_atime": accessed, "st_mtime": modified, "st_ctime": changed}
    result = stat_result([*numbers, *(time // _SECOND for time in times.values())])
    for name, time in times.items():
        vars(result).update({name: time // _SECOND + time % _SECOND * 1e-9, f"{name}_ns": time})
    return result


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
    __class_getitem__ = _generic

    def __init__(self, folder: Any, name: Any) -> None:
        slash = _like(folder, "/")
        self.name, self.path = (
            name,
            folder + name if folder.endswith(slash) else folder + slash + name,
        )
        # As in CPython, an entry knows its kind even after the file has gone.
        try:
            self._mode, self._inode, *_ = _files.status(_path(self.path), False)
        except OSError:
            self._mode = self._inode = 0

    def __repr__(self) -> str:
        return f"<DirEntry {self.name!r}>"

    def __fspath__(self) -> Any:
        return self.path

    def stat(self, *, follow_symlinks: bool = True) -> Any:
        return stat(self.path, follow_symlinks=follow_symlinks)

    def inode(self) -> Any:
        return self._inode

    def _is(self, kind: int, follows: bool) -> bool:
        if self._mode and not (follows and _modes.S_ISLNK(self._mode)):
            return _modes.S_IFMT(self._mode) == kind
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


def symlink(src: Any, dst: Any, target_is_directory: bool = False) -> None:
    """`target_is_directory` is for Windows, where the kind of link goes by what `src` is now."""
    try:
        _files.make_link(_path(src), _path(dst))
    except OSError as problem:
        problem.filename2 = fspath(dst)
        raise


def _refuse_options(function: str, dir_fd: Any, follow_symlinks: bool) -> None:
    if dir_fd is not None or not follow_symlinks:
        option = "follow_symlinks" if dir_fd is None else "dir_fd"
        raise NotImplementedError(f"{function}: {option} unavailable on this platform")


def chmod(path: Any, mode: int, *, dir_fd: Any = None, follow_symlinks: bool = True) -> None:
    _refuse_options("chmod", dir_fd, follow_symlinks)
    _files.set_permissions(_path(path), mode)


def umask(mask: int, /) -> Any:
    return _files.replace_mask(mask)


def utime(
    path: Any, times: Any = None, *, ns: Any = ..., dir_fd: Any = None, follow_symlinks: bool = True
) -> None:
    _refuse_options("utime", dir_fd, follow_symlinks)
    if times is not None and ns is not ...:
        raise ValueError("utime: you may specify either 'times' or 'ns' but not both")
    if times is not None:
        if type(times) is not tuple or len(times) != 2:
            raise TypeError("utime: 'times' must be either a tuple of two ints or None")
        ns = tuple(int(time // 1) * _SECOND + int(time % 1 * _SECOND) for time in times)
    if ns is ...:
        _files.touch(_path(path))
    elif type(ns) is not tuple or len(ns) != 2:
        raise TypeError("utime: 'ns' must be a tuple of two ints")
    else:
        _files.set_times(_path(path), *divmod(ns[0], _SECOND), *divmod(ns[1], _SECOND))


def truncate(path: Any, length: int) -> None:
    with open(_path(path), "r+b") as file:
        file.truncate(length)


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


def putenv(name: Any, value: Any, /) -> None:
    """Only checks them. Nothing but another process could see the change."""
    name, value = _path(name), _path(value)
    if "\0" in name + value:
        raise ValueError("embedded null byte")
    if not name or "=" in name:
        raise ValueError("illegal environment variable name")


def unsetenv(name: Any, /) -> None:
    putenv(name, "")


def cpu_count() -> int:
    """A program has one thread, and so can use one processor."""
    return 1


def urandom(size: int, /) -> bytes:
    from random import SystemRandom

    return SystemRandom().randbytes(size)

"""Streams. Files are the machine's own, and the layers that wrap a stream are CPython's `_pyio`."""

import _io
from _pyio import (
    DEFAULT_BUFFER_SIZE,
    SEEK_CUR,
    SEEK_END,
    SEEK_SET,
    BufferedIOBase,
    BufferedRandom,
    BufferedReader,
    BufferedRWPair,
    BufferedWriter,
    BytesIO,
    IncrementalNewlineDecoder,
    IOBase,
    RawIOBase,
    TextIOBase,
    TextIOWrapper,
    UnsupportedOperation,
)
from builtins import BlockingIOError, open

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "BlockingIOError", "BufferedIOBase", "BufferedRWPair", "BufferedRandom", "BufferedReader",
    "BufferedWriter", "BytesIO", "DEFAULT_BUFFER_SIZE", "FileIO", "IOBase",
    "IncrementalNewlineDecoder", "RawIOBase", "SEEK_CUR", "SEEK_END", "SEEK_SET", "StringIO",
    "TextIOBase", "TextIOWrapper", "UnsupportedOperation", "open", "open_code", "text_encoding",
]  # fmt: skip


def text_encoding(encoding: str | None, stacklevel: int = 2, /) -> str:
    return "utf-8" if encoding is None else encoding


def open_code(path: str) -> Any:
    return open(path, "rb")


class FileIO(RawIOBase):
    def __new__(cls, file: Any, mode: str = "r") -> Any:
        return open(file, mode.replace("b", "") + "b", buffering=0)


class StringIO(TextIOBase):
    """Text in memory. What is written at the end is kept in pieces until somebody reads."""

    __module__ = "_io"
    closed = line_buffering = False
    _text, _position, _length = "", 0, 0
    _newline: Any = "\n"

    def __init__(self, initial_value: str | None = "", newline: Any = "\n") -> None:
        if newline is not None and not isinstance(newline, str):
            raise TypeError(f"newline must be str or None, not {type(newline).__name__}")
        if newline not in (None, "", "\n", "\r", "\r\n"):
            raise ValueError(f"illegal newline value: {newline!r}")
        if initial_value is not None and not isinstance(initial_value, str):
            raise TypeError(
                f"initial_value must be str or None, not {type(initial_value).__name__}"
            )
        self._text, self._position, self._length, self._newline = "", 0, 0, newline
        self._pieces: list[str] = []
        self._decoder = None if newline else IncrementalNewlineDecoder(None, newline is None)
        self.closed = False
        StringIO.write(self, initial_value or "")
        self._position = 0

    @property
    def newlines(self) -> Any:
        return self._decoder and self._decoder.newlines

    def _check_open(self) -> bool:
        if self.closed:
            raise ValueError("I/O operation on closed file")
        return True

    readable = writable = seekable = _check_open

    def close(self) -> None:
        self.closed = True

    def flush(self) -> None:
        pass

    def getvalue(self) -> str:
        self._check_open()
        if self._pieces:
            self._text += "".join(self._pieces)
            self._pieces.clear()
        return self._text

    def write(self, text: str, /) -> int:
        if not isinstance(text, str):
            raise TypeError(f"string argument expected, got '{type(text).__name__}'")
        self._check_open()
        count, start = len(text), self._position
        if self._newline != "\n":
            text = (
                self._decoder.decode(text, True)
                if self._decoder
                else text.replace("\n", self._newline)
            )
        self._position = end = start + len(text)
        if start == self._length:
            self._pieces.append(text)
            self._length = end
        elif text:
            old = self.getvalue()
            self._text = old[:start].ljust(start, "\0") + text + old[end:]
            self._length = len(self._text)
        return count

    def _take(self, end: int, size: Any) -> str:
        size = -1 if size is None else _index(size)
        text = self._text[self._position : end if size < 0 else min(end, self._position + size)]
        self._position += len(text)
        return text

    def read(self, size: int | None = -1, /) -> str:
        return self._take(len(StringIO.getvalue(self)), size)

    def readline(self, size: int | None = -1, /) -> str:
        text, ending = StringIO.getvalue(self), self._newline or "\n"
        found = text.find(ending, self._position)
        end = len(text) if found < 0 else found + len(ending)
        if self._newline == "" and (found := text.find("\r", self._position, end)) >= 0:
            end = found + 1 + text.startswith("\n", found + 1)
        return self._take(end, size)

    def __next__(self) -> str:
        if line := self.readline():
            return line
        raise StopIteration

    def tell(self) -> int:
        self._check_open()
        return self._position

    def seek(self, position: int, whence: int = SEEK_SET, /) -> int:
        self._check_open()
        position = _index(position)
        if whence not in (SEEK_SET, SEEK_CUR, SEEK_END):
            raise ValueError(f"Invalid whence ({whence}, should be 0, 1 or 2)")
        if whence != SEEK_SET and position:
            raise OSError("Can't do nonzero cur-relative seeks")
        if position < 0:
            raise ValueError(f"Negative seek position {position}")
        self._position = (position, self._position, self._length)[whence]
        return self._position

    def truncate(self, size: int | None = None, /) -> int:
        size = self._position if size is None else _index(size)
        if size < 0:
            raise ValueError(f"Negative size value {size}")
        self._text = StringIO.getvalue(self)[:size]
        self._length = len(self._text)
        return size


def _index(number: Any) -> int:
    if not hasattr(number, "__index__"):
        raise TypeError(f"argument should be integer or None, not '{type(number).__name__}'")
    return int(number.__index__())


for _kind in (BufferedRandom, BufferedReader, BufferedWriter, FileIO, TextIOWrapper):
    _kind.register(getattr(_io, _kind.__name__))
for _kind in (
    BufferedRandom,
    BufferedReader,
    BufferedRWPair,
    BufferedWriter,
    BytesIO,
    TextIOWrapper,
):
    _kind.__module__ = "_io"
for _kind in (IOBase, RawIOBase, BufferedIOBase, TextIOBase):
    _kind.__module__ = "io"

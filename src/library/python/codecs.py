"""What `_pyio` and `json` need of Python's `codecs`, on top of `str.encode` and `bytes.decode`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

BOM_UTF8, BOM_UTF16_LE, BOM_UTF16_BE = b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"
BOM_UTF32_LE, BOM_UTF32_BE = BOM_UTF16_LE + b"\0\0", b"\0\0" + BOM_UTF16_BE
LONGEST_CHARACTER = 4


class lookup:
    _is_text_encoding = True

    def __init__(self, encoding: str) -> None:
        self.name, self.mark = encoding, "".encode(encoding)


class IncrementalEncoder:
    """Writes an encoding's byte order mark only once."""

    def __init__(self, errors: str, codec: lookup) -> None:
        self.errors, self.codec, self.is_first = errors, codec, True

    def encode(self, text: str, final: bool = False) -> bytes:
        skipped, self.is_first = 0 if self.is_first else len(self.codec.mark), False
        return text.encode(self.codec.name, self.errors)[skipped:]

    def setstate(self, state: int) -> None:
        self.is_first = bool(state)

    def reset(self) -> None:
        self.is_first = True


class IncrementalDecoder:
    """Holds back the bytes of a character that is not yet whole."""

    def __init__(self, errors: str = "strict", codec: Any = None) -> None:
        self.errors, self.codec, self.waiting = errors, codec, b""

    def decode(self, data: bytes, final: bool = False) -> str:
        data, self.waiting = self.waiting + data, b""
        for cut in () if final else range(len(data), max(len(data) - LONGEST_CHARACTER, -1), -1):
            try:
                text = data[:cut].decode(self.codec.name)
            except UnicodeDecodeError:
                continue
            self.waiting = data[cut:]
            return text
        return data.decode(self.codec.name, self.errors)

    def getstate(self) -> tuple[bytes, int]:
        return self.waiting, 0

    def setstate(self, state: tuple[bytes, int]) -> None:
        self.waiting = state[0]

    def reset(self) -> None:
        self.waiting = b""


def getincrementalencoder(encoding: str) -> Any:
    return lambda errors: IncrementalEncoder(errors, lookup(encoding))


def getincrementaldecoder(encoding: str) -> Any:
    return lambda errors: IncrementalDecoder(errors, lookup(encoding))

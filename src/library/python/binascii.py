"""Conversions between bytes and their ASCII encodings."""

import _binary
from _binary import content as _content

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_DIGITS = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_NOT_BASE64 = bytes(range(256)).translate(None, _DIGITS + b"=")
_HEXADECIMAL = b"0123456789abcdefABCDEF"
_UU_DIGITS = bytes(range(32, 96))
_LONGEST_LINE = 76


class Error(ValueError):
    pass


class Incomplete(Exception):
    pass


def _ascii(text: Any) -> Any:
    if not isinstance(text, str):
        try:
            return _content(text)
        except TypeError:
            kind = type(text).__name__
            raise TypeError(
                f"argument should be bytes, buffer or ASCII string, not '{kind}'"
            ) from None
    if not text.isascii():
        raise ValueError("string argument should contain only ASCII characters")
    return text.encode()


def b2a_base64(data: Any, /, *, newline: bool = True) -> Any:
    return _binary.encode_base64(data) + (b"\n" if newline else b"")


def a2b_base64(data: Any, /, *, strict_mode: bool = False) -> Any:
    text = _ascii(data)
    if strict_mode:
        _check_strictly(text)
    digits, padding = bytearray(), 0
    *padded, last = text.translate(None, _NOT_BASE64).split(b"=")
    for run in padded:
        padding = 1 if run else padding + 1
        digits += run
        if len(digits) % 4 >= 2 and len(digits) % 4 + padding >= 4:
            return _binary.decode_base64(digits)
    digits += last
    if len(digits) % 4 == 1:
        count = f"number of data characters ({len(digits)})"
        raise Error(f"Invalid base64-encoded string: {count} cannot be 1 more than a multiple of 4")
    if len(digits) % 4:
        raise Error("Incorrect padding")
    return _binary.decode_base64(digits)


def _check_strictly(text: bytes) -> None:
    digits, mark, rest = text.partition(b"=")
    if mark and not digits:
        raise Error("Leading padding not allowed")
    if digits.translate(None, _DIGITS):
        raise Error("Only base64 data is allowed")
    needed = b"=" * (-len(digits) % 4)
    if 1 <= len(needed) <= 2 and (mark + rest).startswith(needed):
        if mark + rest != needed:
            raise Error("Excess data after padding")
    elif rest := rest.lstrip(b"="):
        raise Error(
            "Discontinuous padding not allowed"
            if rest[0] in _DIGITS
            else "Only base64 data is allowed"
        )


def b2a_hex(data: Any, sep: Any = ..., bytes_per_sep: int = 1) -> Any:
    data = _content(data)
    return (data.hex() if sep is ... else data.hex(sep, bytes_per_sep)).encode("latin-1")


def a2b_hex(hexstr: Any, /) -> bytes:
    text = _ascii(hexstr)
    if len(text) % 2:
        raise Error("Odd-length string")
    if text.translate(None, _HEXADECIMAL):
        raise Error("Non-hexadecimal digit found")
    return bytes.fromhex(text.decode())


hexlify, unhexlify = b2a_hex, a2b_hex


def crc32(data: Any, crc: int = 0, /) -> Any:
    return _binary.crc32(data, crc & 0xFFFFFFFF)


def crc_hqx(data: Any, crc: int, /) -> int:
    crc &= 0xFFFF
    for byte in _content(data):
        crc ^= byte << 8
        for _ in range(8):
            crc = (crc << 1 ^ (0x1021 if crc & 0x8000 else 0)) & 0xFFFF
    return crc


def b2a_uu(data: Any, /, *, backtick: bool = False) -> Any:
    data = _content(data)
    if len(data) > 45:
        raise Error("At most 45 bytes at once")
    digits = _binary.encode_base64(data + bytes(-len(data) % 3))
    line = bytes([32 + len(data)]) + digits.translate(bytes.maketrans(_DIGITS, _UU_DIGITS)) + b"\n"
    return line.replace(b" ", b"`") if backtick else line


def a2b_uu(data: Any, /) -> Any:
    line = _ascii(data).replace(b"`", b" ").replace(b"\r", b" ").replace(b"\n", b" ")
    length = (line[0] if line else 0) - 32 & 63
    count = (length * 4 + 2) // 3
    digits = line[1 : 1 + count].ljust(count)
    if digits.translate(None, _UU_DIGITS):
        raise Error("Illegal char")
    if line[1 + count :].strip(b" "):
        raise Error("Trailing garbage")
    return _binary.decode_base64(digits.translate(bytes.maketrans(_UU_DIGITS, _DIGITS)))


def a2b_qp(data: Any, header: bool = False) -> bytes:
    text, output, at = _ascii(data), bytearray(), 0
    while at < len(text):
        byte, next_two = text[at], text[at + 1 : at + 3]
        at += 1
        if byte != ord("="):
            output.append(ord(" ") if header and byte == ord("_") else byte)
        elif next_two[:1] in b"\r\n":
            at = text.find(b"\n", at) + 1 or len(text)
        elif len(next_two) == 2 and not next_two.translate(None, _HEXADECIMAL):
            output.append(int(next_two, 16))
            at += 2
        else:
            output.append(byte)
            at += next_two[:1] == b"="
    return bytes(output)


def b2a_qp(data: Any, quotetabs: bool = False, istext: bool = True, header: bool = False) -> bytes:
    data = _content(data)
    ending = b"\r\n" if data.partition(b"\n")[0].endswith(b"\r") and b"\n" in data else b"\n"
    lines = data.replace(b"\r\n", b"\n").split(b"\n") if istext else [data]
    output = []
    for line in lines:
        row = b""
        for at, byte in enumerate(line, 1):
            is_last = at == len(line)
            is_plain = 33 <= byte <= 126 and byte != ord("=") and not (header and byte == ord("_"))
            is_plain |= byte in b" \t" and not quotetabs and not is_last
            is_plain |= bool(istext) and byte == ord("\r")
            is_plain &= not (byte == ord(".") and not row and line[at : at + 1] in b"\0\r\n")
            piece = bytes([byte]) if is_plain else b"=%02X" % byte
            if len(row) + len(piece) >= _LONGEST_LINE and not (is_last and is_plain):
                output.append(row + b"=")
                row = b""
            row += b"_" if header and piece == b" " else piece
        output.append(row)
    return ending.join(output)

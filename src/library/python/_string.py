"""Takes format strings apart, for `string.Formatter`."""

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ACCESS = re.compile(r"\.([^.[]*)|\[([^]]*)(\]?)|(.)", re.DOTALL)
FIELD_NAME = re.compile(r"(?:[^[{}:!]|\[[^]]*\]?)*")


def formatter_parser(text: str) -> Any:
    """Each literal text, with the name, the format and the conversion of the field after it."""
    start = 0
    while brace := re.compile("[{}]").search(text, start):
        mark, at = brace.group(), brace.end()
        if text.startswith(mark, at):
            yield text[start:at], None, None, None
            start = at + 1
        elif mark == "}" or at == len(text):
            raise ValueError(f"Single '{mark}' encountered in format string")
        else:
            *field, end = parse_field(text, at)
            yield text[start : at - 1], *field
            start = end
    if start < len(text):
        yield text[start:], None, None, None


def parse_field(text: str, at: int) -> tuple[str, str, str | None, int]:
    found: Any = FIELD_NAME.match(text, at)
    name, at, conversion = found.group(), found.end(), None
    if text.startswith("{", at):
        raise ValueError("unexpected '{' in field name")
    if at == len(text):
        raise ValueError("expected '}' before end of string")
    if text[at] == "!":
        conversion, at = text[at + 1 : at + 2], at + 2
        if not conversion:
            raise ValueError("end of string while looking for conversion specifier")
        if text[at : at + 1] not in ":}":
            raise ValueError("expected ':' after conversion specifier")
    depth = 1
    for end in range(at, len(text)):
        depth += (text[end] == "{") - (text[end] == "}")
        if not depth:
            return name, text[at + 1 : end], conversion, end + 1
    raise ValueError("unmatched '{' in format spec")


def formatter_field_name_split(name: str) -> tuple[Any, Any]:
    first = re.split(r"[.[]", name)[0]
    return key_of(first), map(access, ACCESS.finditer(name, len(first)))


def key_of(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


def access(found: Any) -> tuple[bool, Any]:
    attribute, key, bracket, stray = found.groups()
    if stray:
        raise ValueError("Only '.' or '[' may follow ']' in format field specifier")
    if bracket == "":
        raise ValueError("Missing ']' in format string")
    if not attribute and not key:
        raise ValueError("Empty attribute in format string")
    return (True, attribute) if attribute else (False, key_of(key))

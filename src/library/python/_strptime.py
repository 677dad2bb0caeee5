"""`datetime.strptime`, in the C locale."""

import re
from functools import lru_cache

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

DAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
MONTHS = (
    "january february march april may june july august september october november december".split()
)
WEEK = r"5[0-3]|[0-4]\d|\d"
FIELDS = {
    "a": "|".join(day[:3] for day in DAYS),
    "A": "|".join(DAYS),
    "b": "|".join(month[:3] for month in MONTHS),
    "B": "|".join(MONTHS),
    "d": r"3[01]|[12]\d|0[1-9]|[1-9]| [1-9]",
    "f": r"\d{1,6}",
    "G": r"\d{4}",
    "H": r"2[0-3]|[01]\d|\d",
    "I": r"1[0-2]|0?[1-9]",
    "j": r"36[0-6]|3[0-5]\d|[12]\d\d|0?[1-9]\d|0{0,2}[1-9]",
    "m": r"1[0-2]|0?[1-9]",
    "M": r"[0-5]\d|\d",
    "p": "am|pm",
    "S": r"6[01]|[0-5]\d|\d",
    "u": "[1-7]",
    "U": WEEK,
    "V": r"5[0-3]|[1-4]\d|0?[1-9]",
    "w": "[0-6]",
    "W": WEEK,
    "y": r"\d\d",
    "Y": r"\d{4}",
    "z": r"[+-]\d\d:?[0-5]\d(?::?[0-5]\d(?:\.\d{1,6})?)?|(?-i:Z)",
    "Z": "utc|gmt",
}
COMPOUNDS = {"c": "%a %b %d %H:%M:%S %Y", "x": "%m/%d/%y", "X": "%H:%M:%S"}


def expression_of(format: str) -> str:
    def translate(piece: Any) -> str:
        letter = piece.group(1)
        if letter is None or letter == "%":
            return r"\s+" if piece.group().isspace() else re.escape(piece.group()[0])
        if letter in COMPOUNDS:
            return expression_of(COMPOUNDS[letter])
        if letter in FIELDS:
            return f"(?P<{letter}>{FIELDS[letter]})"
        raise ValueError(f"'{letter}' is a bad directive in" if letter else "stray % in", format)

    try:
        return re.sub(r"%(.?)|\s+|.", translate, format)
    except ValueError as problem:
        raise ValueError(f"{problem.args[0]} format '{format}'") from None


@lru_cache
def pattern_of(format: str) -> Any:
    return re.compile(expression_of(format), re.IGNORECASE)


def place_in(names: list[str], text: str) -> int:
    return [name[:3] for name in names].index(text[:3].lower())


def day_of(fields: dict[str, str]) -> Any:
    from datetime import date, timedelta

    year, weekday = int(fields.get("Y", 1900)), None
    if "y" in fields:
        year = 1969 + (int(fields["y"]) - 69) % 100
    if name := fields.get("a") or fields.get("A"):
        weekday = place_in(DAYS, name)
    elif number := fields.get("w") or fields.get("u"):
        weekday = (int(number) - 1) % 7
    if "G" in fields or "V" in fields:
        if "G" not in fields or "V" not in fields or weekday is None or "j" in fields:
            raise ValueError(
                "ISO year directive '%G', ISO week directive '%V' and a weekday go together"
            )
        return date.fromisocalendar(int(fields["G"]), int(fields["V"]), weekday + 1)
    first = date(year, 1, 1)
    if "j" in fields:
        return first + timedelta(int(fields["j"]) - 1)
    if weekday is not None and (week := fields.get("U") or fields.get("W")):
        shift = "U" in fields
        before = (first.weekday() + shift) % 7
        weeks = int(week) - (int(week) > 0 and not before)
        return first + timedelta(7 * weeks + (weekday + shift) % 7 - before)
    name = fields.get("b") or fields.get("B")
    return date(
        year,
        place_in(MONTHS, name) + 1 if name else int(fields.get("m", 1)),
        int(fields.get("d", 1)),
    )


def zone_of(fields: dict[str, str]) -> Any:
    from datetime import timedelta, timezone

    if (text := fields.get("z")) is None:
        return None
    whole, _, fraction = text.replace("Z", "+").partition(".")
    if 0 < whole.count(":") < (len(whole) - 3) // 3 + (len(whole) == 8):
        raise ValueError(f"Inconsistent use of : in {text}")
    digits = whole[1:].replace(":", "").ljust(6, "0")
    seconds = int(digits[:2]) * 3600 + int(digits[2:4]) * 60 + int(digits[4:])
    offset = timedelta(0, seconds, int(fraction.ljust(6, "0"))) * (-1 if text[0] == "-" else 1)
    return timezone(offset, fields["Z"]) if "Z" in fields else timezone(offset)


def _strptime_datetime(cls: Any, text: str, format: str) -> Any:
    for place, argument in enumerate((text, format), 1):
        if not isinstance(argument, str):
            raise TypeError(
                f"strptime() argument {place} must be str, not {type(argument).__name__}"
            )
    found = pattern_of(format).match(text)
    if not found:
        raise ValueError(f"time data {text!r} does not match format {format!r}")
    if found.end() < len(text):
        raise ValueError(f"unconverted data remains: {text[found.end() :]}")
    fields = found.groupdict()
    day, zone, hour = day_of(fields), zone_of(fields), int(fields.get("H", 0))
    if "I" in fields:
        hour = int(fields["I"]) % 12 + 12 * (fields.get("p", "").lower() == "pm")
    clock = (
        hour,
        int(fields.get("M", 0)),
        min(int(fields.get("S", 0)), 59),
        int(fields.get("f", "").ljust(6, "0")),
    )
    return cls(day.year, day.month, day.day, *clock, *([zone] if zone else []))

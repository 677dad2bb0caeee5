"""Reads and writes the rows of CSV files."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "1.0"
QUOTE_MINIMAL, QUOTE_ALL, QUOTE_NONNUMERIC, QUOTE_NONE = range(4)
DEFAULTS = {
    "delimiter": ",",
    "doublequote": True,
    "escapechar": None,
    "lineterminator": "\r\n",
    "quotechar": '"',
    "quoting": QUOTE_MINIMAL,
    "skipinitialspace": False,
    "strict": False,
}
# Where the reader is, between two characters.
RECORD, FIELD, PLAIN, QUOTED, AFTER_QUOTE, ESCAPE, QUOTED_ESCAPE, ESCAPED_NEWLINE, NEWLINE = range(
    9
)
END_OF_LINE = ""
NUMERIC = ("__index__", "__int__", "__float__", "imag")

dialects: dict[str, Any] = {}
longest_field = 1 << 17


class Error(Exception):
    pass


class Dialect:
    __slots__ = tuple(DEFAULTS)

    def __init__(self, dialect: Any = None, **given: Any) -> None:
        model = get_dialect(dialect) if isinstance(dialect, str) else dialect
        for unknown in given.keys() - DEFAULTS.keys():
            raise TypeError(f"'{unknown}' is an invalid keyword argument for this function")
        chosen = {name: getattr(model, name) for name in DEFAULTS if hasattr(model, name)} | given
        if chosen.get("quotechar", "") is None:
            chosen.setdefault("quoting", QUOTE_NONE)
        settings: Any = DEFAULTS | chosen
        check(settings)
        for name, value in settings.items():
            object.__setattr__(self, name, bool(value) if type(DEFAULTS[name]) is bool else value)

    def __setattr__(self, name: str, value: Any = None) -> None:
        raise AttributeError(f"attribute '{name}' of '_csv.Dialect' objects is not writable")

    __delattr__: Any = __setattr__

    def __reduce__(self) -> Any:
        raise TypeError("cannot pickle 'Dialect' instances")


def check(settings: dict[str, Any]) -> None:
    for name, kinds in (
        ("delimiter", "string"),
        ("escapechar", "string or None"),
        ("quotechar", "string or None"),
    ):
        value = settings[name]
        if value is None and name != "delimiter":
            continue
        if not isinstance(value, str):
            raise TypeError(f'"{name}" must be {kinds}, not {type(value).__name__}')
        if len(value) != 1:
            raise TypeError(f'"{name}" must be a 1-character string')
    if not isinstance(settings["lineterminator"], str):
        raise TypeError('"lineterminator" must be a string')
    if type(settings["quoting"]) is not int:
        raise TypeError('"quoting" must be an integer')
    if settings["quoting"] not in range(4):
        raise TypeError('bad "quoting" value')
    if settings["quotechar"] is None and settings["quoting"] != QUOTE_NONE:
        raise TypeError("quotechar must be set if quoting enabled")


def register_dialect(name: str, dialect: Any = None, /, **settings: Any) -> None:
    if not isinstance(name, str):
        raise TypeError("dialect name must be a string")
    dialects[name] = Dialect(dialect, **settings)


def get_dialect(name: str) -> Any:
    if name not in dialects:
        raise Error("unknown dialect")
    return dialects[name]


def unregister_dialect(name: str) -> None:
    get_dialect(name)
    del dialects[name]


def list_dialects() -> list[str]:
    return list(dialects)


def field_size_limit(new_limit: Any = ...) -> int:
    global longest_field
    if new_limit is not ... and type(new_limit) is not int:
        raise TypeError("limit must be an integer")
    old, longest_field = longest_field, longest_field if new_limit is ... else new_limit
    return old


class reader:
    def __init__(self, lines: Any, dialect: Any = None, /, **settings: Any) -> None:
        self._lines, self.line_num = iter(lines), 0
        self.dialect: Any = Dialect(settings.pop("dialect", dialect), **settings)
        rules = self.dialect
        self._quote = None if rules.quoting == QUOTE_NONE else rules.quotechar
        self._is_simple = not (
            rules.skipinitialspace or rules.escapechar or rules.quoting == QUOTE_NONNUMERIC
        )

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> list[Any]:
        self._row: list[Any] = []
        self._field: list[str] = []
        self._is_number, state = False, RECORD
        for line in self._lines:
            if not isinstance(line, str):
                hint = "(the file should be opened in text mode)"
                raise Error(f"iterator should return strings, not {type(line).__name__} {hint}")
            self.line_num += 1
            if state == RECORD and self._is_simple and len(line) <= longest_field:
                text = line.rstrip("\r\n")
                if "\r" not in text and "\n" not in text and (self._quote or "\n") not in text:
                    return text.split(self.dialect.delimiter) if text else []
            for character in line:
                state = self._step(state, character)
            state = self._step(state, END_OF_LINE)
            if state == RECORD:
                return self._row
        if not self._field and state != QUOTED:
            raise StopIteration
        if self.dialect.strict:
            raise Error("unexpected end of data")
        self._end_field(END_OF_LINE)
        return self._row

    def _step(self, state: int, character: str) -> int:
        rules, ends_line = self.dialect, character in "\r\n"
        if state == QUOTED:
            if character == rules.escapechar:
                return QUOTED_ESCAPE
            if character == self._quote:
                return AFTER_QUOTE if rules.doublequote else PLAIN
            return self._add(character, QUOTED) if character else QUOTED
        if state == QUOTED_ESCAPE:
            return self._add(character or "\n", QUOTED)
        if state == ESCAPE:
            return self._add(
                character or "\n", ESCAPED_NEWLINE if character and ends_line else PLAIN
            )
        if state in (RECORD, NEWLINE) and ends_line:
            return NEWLINE if character else RECORD
        if state == NEWLINE:
            raise Error(
                "new-line character seen in unquoted field - do you need to open the file with newline=''?"
            )
        if state == ESCAPED_NEWLINE and not character:
            return state
        if character == self._quote and state in (RECORD, FIELD, AFTER_QUOTE):
            return self._add(character, QUOTED) if state == AFTER_QUOTE else QUOTED
        if character == " " and rules.skipinitialspace and state in (RECORD, FIELD):
            return FIELD
        if ends_line or character == rules.delimiter:
            return self._end_field(character)
        if state == AFTER_QUOTE and rules.strict:
            raise Error(f"'{rules.delimiter}' expected after '{rules.quotechar}'")
        if character == rules.escapechar and state != AFTER_QUOTE:
            return ESCAPE
        self._is_number |= state in (RECORD, FIELD) and rules.quoting == QUOTE_NONNUMERIC
        return self._add(character, ESCAPED_NEWLINE if state == ESCAPED_NEWLINE else PLAIN)

    def _add(self, character: str, state: int) -> int:
        if len(self._field) >= longest_field:
            raise Error(f"field larger than field limit ({longest_field})")
        self._field.append(character)
        return state

    def _end_field(self, character: str) -> int:
        text = "".join(self._field)
        self._row.append(float(text) if self._is_number else text)
        self._field, self._is_number = [], False
        return FIELD if character == self.dialect.delimiter else NEWLINE if character else RECORD


class writer:
    def __init__(self, file: Any, dialect: Any = None, /, **settings: Any) -> None:
        self._write: Any = getattr(file, "write", None)
        if not callable(self._write):
            raise TypeError('argument 1 must have a "write" method')
        self.dialect: Any = Dialect(settings.pop("dialect", dialect), **settings)
        rules = self.dialect
        self._special = {
            rules.delimiter,
            rules.escapechar,
            rules.quotechar,
            *rules.lineterminator,
            *"\r\n",
        }

    def writerow(self, row: Any) -> Any:
        try:
            values = iter(row)
        except TypeError:
            raise Error(f"iterable expected, not {type(row).__name__}") from None
        fields, rules = list(map(self._field, values)), self.dialect
        if fields == [""]:
            if rules.quoting == QUOTE_NONE:
                raise Error("single empty field record must be quoted")
            fields = [rules.quotechar * 2]
        return self._write(rules.delimiter.join(fields) + rules.lineterminator)

    def writerows(self, rows: Any) -> None:
        for row in rows:
            self.writerow(row)

    def _field(self, value: Any) -> Any:
        rules, text = (
            self.dialect,
            "" if value is None else value if isinstance(value, str) else str(value),
        )
        is_quoted = rules.quoting == QUOTE_ALL
        if rules.quoting == QUOTE_NONNUMERIC:
            is_quoted = isinstance(value, str) or not any(hasattr(value, name) for name in NUMERIC)
        if not self._special.isdisjoint(text):
            pieces = []
            for character in text:
                if character in self._special:
                    is_quote = character == rules.quotechar
                    is_escaped = (
                        not rules.doublequote if is_quote else character == rules.escapechar
                    )
                    if is_escaped or rules.quoting == QUOTE_NONE:
                        if rules.escapechar is None:
                            raise Error("need to escape, but no escapechar set")
                        pieces.append(rules.escapechar)
                    else:
                        is_quoted = True
                        pieces.append(character * is_quote)
                pieces.append(character)
            text = "".join(pieces)
        return rules.quotechar + text + rules.quotechar if is_quoted else text

import re
from typing import Iterator, Literal, TypedDict

TOKEN = re.compile(
    r"(?P<number>\d+(\.\d*)?) | (?P<name>[^\W\d]\w*) | (?P<mark>[-+*/=()])", re.VERBOSE
)


class Token(TypedDict):
    kind: Literal["number", "name", "mark"]
    text: str


def tokens(line: str) -> Iterator[Token]:
    return (Token(kind=found.lastgroup, text=found[0]) for found in TOKEN.finditer(line))


if __name__ == "__main__":
    match list(tokens("größe = 2.5 * (x1 + 3)")):
        case [{"kind": "name", "text": target}, {"text": "="}, *rest]:
            print(target, [token["text"] for token in rest])
    print(re.sub(r"(\w+)@(\w+)", r"\2 at \g<1>", "ada@home"), re.split(r"\s*([,;])\s*", "a , b;c"))
    print(re.match(r"(?i)(a+)(?!c)\1", "AaAab"), TOKEN.groupindex)

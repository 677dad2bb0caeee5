"""A recursive-descent reader of nested records, and visitors of the tree that it builds."""

from abc import ABC, abstractmethod
from typing import Any


class Node(ABC):
    def is_number(self) -> bool:
        return False

    @abstractmethod
    def accept(self, visitor: Any) -> int: ...


class Number(Node):
    def __init__(self, digits: str) -> None:
        super().__init__()
        self.digits = digits

    def is_number(self) -> bool:
        return True

    def accept(self, visitor: Any) -> int:
        return visitor.number(self)


class Word(Node):
    def __init__(self, text: str) -> None:
        self.text = text

    def accept(self, visitor: Any) -> int:
        return visitor.word(self)


class Group(Node):
    def __init__(self) -> None:
        self.names: list[str] = []
        self.members: list[Node] = []

    def add(self, name: str, member: Node) -> "Group":
        if member is None:
            raise ValueError("no member")
        self.names.append(name)
        self.members.append(member)
        return self

    def accept(self, visitor: Any) -> int:
        return visitor.group(self)


class Reader:
    def __init__(self, text: str) -> None:
        self._text = text
        self._place = -1
        self._line = 1
        self._current: Any = None
        self._advance()

    def _advance(self) -> None:
        if self._current == "\n":
            self._line += 1
        self._place += 1
        if self._place < len(self._text):
            self._current = self._text[self._place : self._place + 1]
        else:
            self._current = None

    def _is_space(self) -> bool:
        return " " == self._current or "\t" == self._current or "\n" == self._current

    def _is_digit(self) -> bool:
        return self._current in ("0", "1", "2", "3", "4", "5", "6", "7", "8", "9")

    def _take(self, character: str) -> bool:
        while self._is_space():
            self._advance()
        if self._current != character:
            return False
        self._advance()
        return True

    def _word(self) -> str:
        start = self._place
        while self._current != "'":
            self._advance()
        self._advance()
        return self._text[start : self._place - 1]

    def node(self) -> Node:
        if self._take("'"):
            return Word(self._word())
        if self._take("("):
            group = Group()
            while self._take("'"):
                name = self._word()
                self._take("=")
                group.add(name, self.node())
            self._take(")")
            return group
        start = self._place
        while self._is_digit():
            self._advance()
        return Number(self._text[start : self._place])


class Weigher:
    def number(self, node: Number) -> int:
        return int(node.digits)

    def word(self, node: Word) -> int:
        return len(node.text)

    def group(self, node: Group) -> int:
        total = 0
        for member in node.members:
            total += member.accept(self)
            if isinstance(member, Group) and not member.is_number():
                total += 1
        return total


def document(depth: int) -> str:
    if depth == 0:
        return "('name' = 'a leaf' 'width' = 120\n\t'height' = 45 'kind' = 'plain text')"
    return "(" + " ".join(f"'part {n}' = {document(depth - 1)}\n" for n in range(4)) + ")"


TEXT = document(4)
print(sum(Reader(TEXT).node().accept(Weigher()) for _ in range(25)))

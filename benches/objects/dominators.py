"""Dominators of a control-flow graph, in collections that the program writes itself."""

from collections.abc import Callable
from typing import Any


class Sequence:
    def __init__(self, room: int = 0) -> None:
        self._cells: list[Any] = [None] * room
        self._count = 0

    @staticmethod
    def of(item: Any) -> "Sequence":
        made = Sequence(1)
        made.push(item)
        return made

    def push(self, item: Any) -> None:
        if self._count >= len(self._cells):
            wider = [None] * (2 * self._count + 2)
            for place in range(self._count):
                wider[place] = self._cells[place]
            self._cells = wider
        self._cells[self._count] = item
        self._count += 1

    def at(self, place: int) -> Any:
        if place >= self._count:
            return None
        return self._cells[place]

    def count(self) -> int:
        return self._count

    def each(self, visit: Callable[[Any], Any]) -> None:
        for place in range(self._count):
            visit(self._cells[place])

    def has(self, test: Callable[[Any], bool]) -> bool:
        for place in range(self._count):
            if test(self._cells[place]):
                return True
        return False


class Link:
    def __init__(self, code: int, key: Any, value: Any, following: Any) -> None:
        self.code = code
        self.key = key
        self.value = value
        self.following = following

    def matches(self, code: int, key: Any) -> bool:
        return self.code == code and self.key == key


class Table:
    def __init__(self, size: int = 512) -> None:
        self._chains: list[Any] = [None] * size

    def _place(self, code: int) -> int:
        return (code ^ code >> 7) & (len(self._chains) - 1)

    def get(self, key: Any) -> Any:
        code = key.code()
        link = self._chains[self._place(code)]
        while link is not None:
            if link.matches(code, key):
                return link.value
            link = link.following
        return None

    def put(self, key: Any, value: Any) -> None:
        code = key.code()
        place = self._place(code)
        self._chains[place] = Link(code, key, value, self._chains[place])


class Block:
    def __init__(self, number: int) -> None:
        self._number = number
        self.before = Sequence()
        self.after = Sequence(2)
        self.parent: Any = None

    def code(self) -> int:
        return self._number

    def join(self, other: "Block") -> None:
        if not self.after.has(lambda known: known is other):
            self.after.push(other)
            other.before.push(self)


class Analysis:
    def __init__(self, entry: Block) -> None:
        self._ranks = Table()
        self._seen = Table()
        self._order = Sequence()
        self._visit(entry)
        entry.parent = entry

    def _visit(self, block: Block) -> None:
        if self._seen.get(block):
            return
        self._seen.put(block, True)
        block.after.each(lambda following: self._visit(following))
        self._ranks.put(block, self._order.count())
        self._order.push(block)

    def _meet(self, left: Block, right: Block) -> Block:
        while left != right:
            if self._ranks.get(left) < self._ranks.get(right):
                left = left.parent
            else:
                right = right.parent
        return left

    def _improve(self, block: Block) -> bool:
        best = None

        def consider(source: Block) -> None:
            nonlocal best
            if source.parent is not None:
                best = source if best is None else self._meet(best, source)

        block.before.each(consider)
        changed = best is not block.parent
        block.parent = best
        return changed

    def solve(self) -> int:
        changed = True
        while changed:
            changed = False
            for place in range(self._order.count() - 2, -1, -1):
                changed = self._improve(self._order.at(place)) or changed
        return sum(self._order.at(place).parent.code() for place in range(self._order.count()))


def graph(size: int, seed: int) -> Block:
    blocks = Sequence.of(Block(0))
    for number in range(1, size):
        blocks.push(Block(number))
        blocks.at(number - 1).join(blocks.at(number))
        seed = (seed * 1309 + 13849) & 65535
        near = blocks.at(max(1, number - seed % 9))
        if seed & 16:
            near.join(blocks.at(number))
        else:
            blocks.at(number).join(near)
    return blocks.at(0)


print(sum(Analysis(graph(200, seed)).solve() for seed in range(60)))

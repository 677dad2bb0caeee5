"""Moving points, found by their cells in a balanced tree whose keys compare themselves."""

import math
from enum import Enum
from typing import Any


class Lean(Enum):
    NONE = 0
    LEFT = 1
    RIGHT = 2


def order(left: float, right: float) -> int:
    if left == right:
        return 0
    return -1 if left < right else 1


class Point:
    def __init__(self, x: float, y: float) -> None:
        self.x = x
        self.y = y

    def plus(self, other: "Point") -> "Point":
        return Point(self.x + other.x, self.y + other.y)

    def minus(self, other: "Point") -> "Point":
        return Point(self.x - other.x, self.y - other.y)

    def dot(self, other: "Point") -> float:
        return self.x * other.x + self.y * other.y

    @property
    def length(self) -> float:
        return math.sqrt(self.dot(self))

    def compare(self, other: "Point") -> int:
        result = order(self.x, other.x)
        if result != 0:
            return result
        return order(self.y, other.y)


class Branch:
    def __init__(self, key: Point) -> None:
        self.key = key
        self.points: list[Point] = []
        self.left: Any = None
        self.right: Any = None
        self.height = 1


def height(branch: Any) -> int:
    return 0 if branch is None else branch.height


class Tree:
    def __init__(self) -> None:
        self._root: Any = None

    def get(self, key: Point) -> Any:
        branch = self._root
        while branch:
            result = key.compare(branch.key)
            if result == 0:
                return branch
            branch = branch.left if result < 0 else branch.right
        return None

    def add(self, key: Point) -> Branch:
        made = Branch(key)
        self._root = self._insert(self._root, made)
        return made

    def _insert(self, branch: Any, made: Branch) -> Branch:
        if branch is None:
            return made
        if made.key.compare(branch.key) < 0:
            branch.left = self._insert(branch.left, made)
        else:
            branch.right = self._insert(branch.right, made)
        lean = self._measure(branch)
        if lean == Lean.LEFT:
            top, branch.left = branch.left, branch.left.right
            top.right = branch
        elif lean is Lean.RIGHT:
            top, branch.right = branch.right, branch.right.left
            top.left = branch
        else:
            return branch
        self._measure(branch)
        self._measure(top)
        return top

    @staticmethod
    def _measure(branch: Branch) -> Lean:
        left, right = height(branch.left), height(branch.right)
        branch.height = max(left, right) + 1
        if abs(left - right) < 2:
            return Lean.NONE
        return Lean.LEFT if left > right else Lean.RIGHT


STEPS = [Point(0.0, 0.0), Point(1.0, 0.0), Point(0.0, 1.0), Point(-1.0, 0.0)]


def encounters(time: float) -> int:
    tree, count = Tree(), 0
    for number in range(200):
        point = Point(math.cos(time + number) * 12, math.sin(time * number) * 12)
        cell = Point(point.x // 1, float(int(point.y)))
        for step in STEPS:
            branch = tree.get(cell.plus(step))
            if branch is not None:
                for other in branch.points:
                    if point.minus(other).length <= 1.0:
                        count += 1
        (tree.get(cell) or tree.add(cell)).points.append(point)
    return count


print(sum(encounters(frame / 10) for frame in range(60)))

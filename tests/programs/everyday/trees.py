from __future__ import annotations

import copy
from collections.abc import Iterator
from dataclasses import KW_ONLY, InitVar, astuple, dataclass, fields
from typing import ClassVar


@dataclass
class Tree:
    made: ClassVar[int] = 0
    key: int
    _: KW_ONLY
    left: Tree | None = None
    right: Tree | None = None
    counts: InitVar[bool] = True

    def __post_init__(self, counts: bool) -> None:
        Tree.made += counts

    def __iter__(self) -> Iterator[int]:
        yield from self.left or ()
        yield self.key
        yield from self.right or ()


if __name__ == "__main__":
    tree = Tree(2, left=Tree(1), right=Tree(3, counts=False))
    twin = copy.deepcopy(tree)
    print(twin == tree, twin.left is tree.left, list(twin), astuple(tree), Tree.made)
    print([(it.name, it.type) for it in fields(tree)], Tree.__doc__)

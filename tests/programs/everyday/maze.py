from collections import deque, namedtuple
from typing import Iterator, Optional

Cell = namedtuple("Cell", "row column")
MAZE = ["S.#.", ".##.", "...E"]


def around(cell: Cell) -> Iterator[Cell]:
    for row, column in (0, 1), (1, 0), (0, -1), (-1, 0):
        if 0 <= cell.row + row < len(MAZE) and 0 <= cell.column + column < len(MAZE[0]):
            yield Cell(cell.row + row, cell.column + column)


def solve() -> Optional[list[Cell]]:
    paths = deque([[Cell(0, 0)]])
    while paths:
        *_, last = path = paths.popleft()
        if MAZE[last.row][last.column] == "E":
            return path
        paths.extend(
            path + [it] for it in around(last) if it not in path and MAZE[it.row][it.column] != "#"
        )
    return None


if __name__ == "__main__":
    print(solve(), deque("abcde", maxlen=3))

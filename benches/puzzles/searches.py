"""Puzzles on grids and words, with the containers that people reach for."""

import heapq
from collections import Counter, defaultdict, deque, namedtuple
from functools import lru_cache

Place = namedtuple("Place", "row column")
SIZE = 90
COSTS = {(r, c): (r * r + 7 * c + r * c) % 9 + 1 for r in range(SIZE) for c in range(SIZE)}
MOVES = ((0, 1), (1, 0), (0, -1), (-1, 0))


def cheapest() -> int:
    best, waiting = {}, [(0, Place(0, 0))]
    while waiting:
        cost, place = heapq.heappop(waiting)
        if place in best:
            continue
        best[place] = cost
        for down, right in MOVES:
            near = Place(place.row + down, place.column + right)
            if near in COSTS and near not in best:
                heapq.heappush(waiting, (cost + COSTS[near], near))
    return best[SIZE - 1, SIZE - 1]


def islands(level: int) -> int:
    land, found = {place for place, cost in COSTS.items() if cost > level}, 0
    while land:
        found += 1
        waiting = deque([land.pop()])
        while waiting:
            row, column = waiting.popleft()
            for down, right in MOVES:
                if (row + down, column + right) in land:
                    land.remove((row + down, column + right))
                    waiting.append((row + down, column + right))
    return found


@lru_cache(maxsize=None)
def partitions(total: int, largest: int) -> int:
    if total == 0:
        return 1
    return sum(partitions(total - part, part) for part in range(1, min(total, largest) + 1))


def spell(number: int) -> str:
    syllables = "ta ne mi ro su ka".split()
    return "".join(syllables[number // 6**place % 6] for place in range(4))


def anagrams(words: list[str]) -> int:
    groups, pairs = defaultdict(list), defaultdict(int)
    for word in words:
        groups["".join(sorted(word))].append(word.upper())
        for first, second in zip(word, word[1:]):
            pairs[first + second] += 1
    return max(map(len, groups.values())) + max(pairs.values())


WORDS = [spell(number * number + number // 7) for number in range(15000)]
print(cheapest(), [islands(level) for level in range(1, 9)], partitions(90, 90), anagrams(WORDS))
print(Counter(WORDS).most_common(1), sum(ord(it) - 96 for word in sorted(WORDS) for it in word))

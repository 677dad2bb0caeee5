# The fast paths compare short strings and flat tuples themselves.
from collections import namedtuple

for length in range(20):
    key = "abcdefghijklmnopqrst"[:length]
    table, members = {key: 1}, {key}
    twin = "".join(list(key))
    others = [key[:place] + "_" + key[place + 1 :] for place in range(length)]
    for _ in range(2):
        assert table[twin] == 1 and twin in members and twin == key and twin in [key]
        assert not any(it in table or it in members or it == key or it in (key,) for it in others)

grid = {(x, y): x * y for x in range(-3, 4) for y in range(-3, 4)}
Point = namedtuple("Point", "x y")
for key in [(-1, 2), (-2, 2), (1.0, 2), (True, 3), Point(2, 3), (2, 3, 0), (2,), (), (2**61, 1)]:
    print(key, grid.get(key), key in set(grid))


class Loose(Point):
    def __eq__(self, other):
        return True

    __hash__ = Point.__hash__


pairs = [((Point(1, 2), "a"), ((1, 2), "a")), ((Loose(1, 2),), ((3, 4),)), (((1, 2), 3), ((1, 2, 0), 3))]
for left, right in pairs * 2:
    print(left == right, left != right, left < right, left >= right)

class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y):
        self.x, self.y = x, y


def kind(subject):
    match subject:
        case None | True:
            return "singleton"
        case 1 | -2.5 | 3 + 4j | "text" as constant:
            return constant
        case [first, *middle, (last, _)] if middle:
            return first, middle, last
        case [] | [_]:
            return "short"
        case {"key": Point(0, y=height), **rest}:
            return height, rest
        case bytes(data):
            return data
        case Point(1, 2, 3):
            pass


for subject in None, 1.0, 3 + 4j, "ab", (1, 2, [3, 4]), [1, (2, 3)], range(1), b"x", {"key": Point(0, 5), 1: 2}:
    print(kind(subject))
try:
    kind(Point(1, 2))
except TypeError as error:
    print(error)

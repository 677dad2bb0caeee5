# An operator's method runs in the engine's loop, and the operation goes on when it declines.
class Left:
    def __add__(self, other):
        print("add")
        return NotImplemented

    def __iadd__(self, other):
        print("iadd")
        return NotImplemented

    def __lt__(self, other):
        print("lt")
        return NotImplemented

    def __gt__(self, other):
        return [other] if other else []

    def __eq__(self, other):
        print("eq")
        return NotImplemented

    def __getitem__(self, key):
        return NotImplemented if key else 1 / key

    def __setitem__(self, key, value):
        print("set", key, value)
        return "ignored"

    @property
    def size(self):
        return self[1]


class Right:
    def __radd__(self, other):
        return "radd"

    def __gt__(self, other):
        return "reflected"


class Child(Left):
    def __radd__(self, other):
        return "the subclass goes first"


def attempt(action):
    try:
        print(action())
    except (TypeError, ZeroDivisionError) as error:
        print(type(error).__name__, error)


def main():
    left, right = Left(), Right()
    for _ in range(2):
        total = left
        total += right
        print(total, left + right, left + Child(), left < right, left.size)
        print("yes" if left > 1 else "no", "yes" if 0 < left else "no", left > 2)
        print(left == left, left == right, left != right, right == right, right != None)
        for kept in "a":
            left[kept] = 2
        print(kept)
        for action in lambda: left + left, lambda: left + 1, lambda: left[0], lambda: left < 1.5j:
            attempt(action)
    Right.__eq__ = lambda self, other: "changed"
    print(right == right, right != None)


main()

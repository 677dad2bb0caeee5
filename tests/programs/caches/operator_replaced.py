def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Number:
    def __add__(self, other):
        return "add"
number = Number()
for n in range(6):
    attempt(lambda: (number + 1, bool(number)))
    if n == 1:
        Number.__add__, Number.__len__ = lambda self, other: "new", lambda self: 0
    if n == 3:
        del Number.__add__

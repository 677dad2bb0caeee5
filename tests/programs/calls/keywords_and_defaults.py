from functools import partial


def f(a, /, b, c=3, d=4):
    return a, b, c, d


calls = [
    lambda: f(1, d=0, b=2),
    lambda: f(1, 2, d=0),
    lambda: f(1, c=0),
    lambda: f(1, 2, b=0),
    lambda: f(a=1, b=2),
    lambda: f(1, 2, e=0),
    lambda: list(map(f, "ab", "cd")),
    lambda: partial(f, 1)(2, d=5),
    lambda: partial(f, 1, b=7, c=8)(c=9),
    lambda: partial(partial(f, 1), 2)(),
    lambda: partial(f, 1, b=7)(2),
]
for call in calls:
    try:
        print(call())
    except TypeError as error:
        print(error)

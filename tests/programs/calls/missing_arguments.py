def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def f(a, b, c, *, d, e):
    pass
attempt(lambda: f())
attempt(lambda: f(1))
attempt(lambda: f(1, c=3))
attempt(lambda: f(1, 2, 3))
attempt(lambda: f(1, 2, 3, e=5))
attempt(lambda: (lambda x: x)())

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: dict())
attempt(lambda: dict(a=1))
attempt(lambda: dict([(1, 2), "ab"], c=3))
attempt(lambda: dict({1: 2}, **{"x": 1}))
attempt(lambda: dict(zip("ab", range(9))))
attempt(lambda: dict([1]))
attempt(lambda: dict([(1, 2), (1, 2, 3)]))
attempt(lambda: dict(1))
attempt(lambda: dict([([], 1)]))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: list(zip()))
attempt(lambda: list(zip("ab")))
attempt(lambda: list(zip("abc", range(2))))
attempt(lambda: list(zip(*[iter(range(5))] * 2)))
attempt(lambda: zip("a", 1))
attempt(lambda: len(zip()))

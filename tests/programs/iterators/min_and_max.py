def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: (min(3, 1, 2), max("abc"), min([], default=None), max(["a", "bb", "cc"], key=len), min(1, 1.0), max(1.0, 1, key=None)))
attempt(lambda: min([]))
attempt(lambda: max(1))
attempt(lambda: max(1, "a"))
attempt(lambda: min(1, 2, default=0))
attempt(lambda: max())

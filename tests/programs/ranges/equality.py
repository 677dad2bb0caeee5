def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: (range(0) == range(5, 2), range(0, 3, 5) == range(1), range(2) == [0, 1], len({range(0, 4, 2), range(0, 3, 2)})))
attempt(lambda: range(1) < range(2))

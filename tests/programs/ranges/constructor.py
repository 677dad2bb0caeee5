def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: [range(3), range(1, 3), range(5, 0, -2), range(True)])
attempt(lambda: range(1, 2, 0))
attempt(lambda: range(1.5))
attempt(lambda: range(1, "2"))

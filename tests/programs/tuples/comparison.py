def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print((1, 2) < (1, 2, 0), () < (0,), (1, "b") > (1, "a"), (1, 2) == (1.0, 2), (1,) == [1])
attempt(lambda: (1, None) < (2, None))
attempt(lambda: (1, None) < (1, 2))

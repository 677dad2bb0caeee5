def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


pair = (1, 2)
attempt(lambda: tuple())
attempt(lambda: tuple("ab"))
attempt(lambda: tuple([1]))
attempt(lambda: tuple(pair) is pair)
attempt(lambda: tuple(None))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [0, 1, 2, 3]
attempt(lambda: list(iter(items.pop, 1)))
attempt(lambda: iter(1, 2))

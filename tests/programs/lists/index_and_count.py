def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [1, "a", 1.0, [1], 1]
attempt(lambda: items.index(1, 1))
attempt(lambda: items.index(1, -1))
attempt(lambda: items.index([1]))
attempt(lambda: items.index("a", 2))
attempt(lambda: items.index(1, 1, 2))
attempt(lambda: (items.count(1), items.count(None)))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = (1, 2, 1)
attempt(lambda: (items.count(1), items.index(1, 1), 2 in items, 3 not in items))
attempt(lambda: items.index(3))
attempt(lambda: items.append(1))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [1, 2.0, 2, True]
attempt(lambda: (items.remove(2), items))
attempt(lambda: (items.remove(True), items))
attempt(lambda: items.remove("a"))

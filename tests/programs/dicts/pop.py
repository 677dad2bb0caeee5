def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


table = {1: "a", 2: "b", 3: "c"}
attempt(lambda: table.pop(1))
attempt(lambda: table.pop(1, None))
attempt(lambda: table.pop(1))
attempt(lambda: table.popitem())
attempt(lambda: table.popitem())
attempt(lambda: table.popitem())

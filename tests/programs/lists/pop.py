def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [1, 2, 3, 4]
attempt(lambda: items.pop())
attempt(lambda: items.pop(0))
attempt(lambda: items.pop(2))
attempt(lambda: items.pop(-2))
attempt(lambda: items.pop())
attempt(lambda: items.pop())
attempt(lambda: items.pop("0"))

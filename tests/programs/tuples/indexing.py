def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = (1, 2, 3)
attempt(lambda: (items[-1], items[1:], items[::-1], items[5:], items[:1]))
attempt(lambda: items[3])
attempt(lambda: items["a"])
try:
    items[0] = 1
except Exception as error:
    print(type(error).__name__, error)
try:
    del items[0]
except Exception as error:
    print(type(error).__name__, error)

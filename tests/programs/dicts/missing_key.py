def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


table = {1: 2}
attempt(lambda: table["a"])
attempt(lambda: table[(1, 2)])
attempt(lambda: table[[]])
attempt(lambda: table.get(5))
attempt(lambda: table.get(5, 6))
attempt(lambda: table.get([]))
attempt(lambda: {} in table)
try:
    del table[""]
except Exception as error:
    print(type(error).__name__, error)

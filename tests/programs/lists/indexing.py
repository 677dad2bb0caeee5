def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [10, 20, 30]
for index in [0, -1, True, 3, -4, 2**70, 1.0, "0", None]:
    attempt(lambda: items[index])
try:
    items[3] = 0
except Exception as error:
    print(type(error).__name__, error)
try:
    del items[-4]
except Exception as error:
    print(type(error).__name__, error)

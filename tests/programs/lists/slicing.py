def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = list(range(7))
for part in [slice(None), slice(2, -2), slice(-99, 99), slice(5, 2), slice(None, None, -2), slice(5, 1, -3), slice(2**70, -2**70, -1)]:
    print(items[part])
attempt(lambda: items[::0])
attempt(lambda: items["a":])

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [3, 1, 0, 2]
attempt(lambda: items.sort(key=lambda n: 1 / n))
print(items)

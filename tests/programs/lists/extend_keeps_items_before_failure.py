def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = []
attempt(lambda: items.extend(1 // n for n in (1, 1, 0)))
print(items)

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [3, 1, 2]
attempt(lambda: items.sort(key=lambda n: items.append(len(items)) or n))
print(items)

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = [1]
for more in [items, "ab", {2: 3}, iter([4]), 5]:
    attempt(lambda: (items.extend(more), items))

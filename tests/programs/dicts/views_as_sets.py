def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


keys, items = {1: 0, 2: 0}.keys(), {1: 0, 2: 0}.items()
print(keys & {2, 3}, keys | [3], keys - [1], keys ^ {2, 3}, [1, 5] - keys, items & {(1, 0)})
print(keys == {1, 2}, keys < {1, 2, 3}, {1} <= keys, keys == [1, 2], keys.isdisjoint([3]), items == items)
attempt(lambda: {1: 0}.values() & {0})
attempt(lambda: {}.values() == {}.values())

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items = alias = (1,)
items += (2,)
attempt(lambda: (items, alias, items * 2, 0 * items))
attempt(lambda: items + [3])
attempt(lambda: items * "a")

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


table = alias = {1: 1}
table |= [(2, 2)]
attempt(lambda: alias)
attempt(lambda: table | {1: 0, 3: 3})
attempt(lambda: table | [(4, 4)])
attempt(lambda: table + table)

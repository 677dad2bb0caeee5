def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: [list(reversed(items)) for items in ([1, 2], (1, 2), "aé", b"ab")])
attempt(lambda: reversed({1}))
attempt(lambda: reversed(iter([])))
items = [1, 2, 3]
backwards = reversed(items)
del items[1:]
print(list(backwards))

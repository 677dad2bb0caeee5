def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: sorted([1, "a"]))
attempt(lambda: sorted([None, None]))
attempt(lambda: sorted([None]))
attempt(lambda: sorted(1))
attempt(lambda: sorted([1], key=1))
attempt(lambda: sorted([1j, 2j]))
attempt(lambda: [].sort(cmp=1))
attempt(lambda: [].sort(len))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: (sum([]), sum([1, 2.5]), sum([[1], [2]], []), sum([0.1] * 10), sum([2**62] * 4), sum([True, True], start=1), sum([1, 1j])))
attempt(lambda: sum(["a"]))
attempt(lambda: sum(["a"], ""))
attempt(lambda: sum(1))

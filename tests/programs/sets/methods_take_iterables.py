def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


numbers = {1, 2, 3}
attempt(lambda: numbers.union([4], (5,)))
attempt(lambda: numbers.intersection(range(3), [2]))
attempt(lambda: numbers.difference([1], [2]))
attempt(lambda: numbers.symmetric_difference([3, 4, 4]))
attempt(lambda: numbers.union())
attempt(lambda: numbers.union(1))

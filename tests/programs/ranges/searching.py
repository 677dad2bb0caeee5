def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


numbers = range(10, 0, -3)
attempt(lambda: [value in numbers for value in (7, 8, 7.0, "7", 0, True)])
attempt(lambda: (numbers.index(4), numbers.count(4), numbers.count(5)))
attempt(lambda: numbers.index(5))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


numbers = range(2, 20, 3)
attempt(lambda: (numbers[0], numbers[-1], numbers[1:3], numbers[::-1], numbers[9:]))
attempt(lambda: numbers[6])
attempt(lambda: numbers[1.0])

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: [1] + [2])
attempt(lambda: [1] + (2,))
attempt(lambda: [1, 2] * 2)
attempt(lambda: 2 * [[]])
attempt(lambda: [1] * -1)
attempt(lambda: [1] * True)
attempt(lambda: [1] * 2.0)
attempt(lambda: [1] - [1])
attempt(lambda: [1] * 2**70)

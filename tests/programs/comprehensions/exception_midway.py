def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: [print(n) or 1 // n for n in (1, 0, 2)])
attempt(lambda: {[n] for n in (1,)})

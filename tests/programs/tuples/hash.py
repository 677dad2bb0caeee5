def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: [hash(()), hash((1, 2)), hash((1.0, (2, -1)))])
attempt(lambda: hash((1, [])))

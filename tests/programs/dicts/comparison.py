def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: ({1: 2, 3: 4} == {3: 4, 1: 2.0}, {1: 2} != {1: 3}, {} == [], {1: 2} == {2: 2}))
attempt(lambda: {} < {})

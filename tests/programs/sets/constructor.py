def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: set())
attempt(lambda: set([3, 1, 3]))
attempt(lambda: set({2: 0}))
attempt(lambda: {1, 1.0, True})
attempt(lambda: set(1))
attempt(lambda: set([[]]))
attempt(lambda: {{1}})

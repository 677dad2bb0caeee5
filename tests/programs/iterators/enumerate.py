def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: list(enumerate("ab")))
attempt(lambda: list(enumerate("ab", start=-1)))
attempt(lambda: list(enumerate("ab", 2**63 - 1)))
attempt(lambda: enumerate("a", "b"))
attempt(lambda: enumerate(1))

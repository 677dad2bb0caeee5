def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: list(filter(None, [0, 1, "", "a", []])))
attempt(lambda: list(filter(str.isdigit, "a1b2")))
attempt(lambda: filter(None, 1))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["a" + "é", "ab" * 3, 2 * "é", "a" * -1, "a" * True, "" * 10**12])
attempt(lambda: "a" + 1)
attempt(lambda: 1 + "a")
attempt(lambda: "a" * "b")
attempt(lambda: "a" * 1.5)
attempt(lambda: "a" * 10**30)
attempt(lambda: "a" - "b")

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


lazy = map(print, "ab", "cde")
print("made")
attempt(lambda: list(lazy))
attempt(lambda: list(lazy))
attempt(lambda: list(map(int, ["1", "x"])))
attempt(lambda: map(len))
attempt(lambda: list(map(None, [1])))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["café".endswith("é"), "café".endswith("f", 0, -1), "a.py".endswith((".c", ".py")), "a".endswith("ba")])
attempt(lambda: "a".endswith(b"a"))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: "abc".translate(str.maketrans("ab", "xy", "c")))
attempt(lambda: "abc".translate(str.maketrans({"a": "long", 98: None})))
attempt(lambda: str.maketrans("a", "xy"))
attempt(lambda: "a".translate({97: 1.5}))

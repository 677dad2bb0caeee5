def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["banana".replace("a", "é"), "banana".replace("an", "", 1), "aaa".replace("aa", "b"), "a".replace("a", "b", 0)])
print(["aé".replace("", "-"), "abc".replace("", "-", 2), "".replace("", "x"), "a".replace("x", "y"), ("ab " * 30).replace("b a", "")])
attempt(lambda: "a".replace(1, "b"))
attempt(lambda: "a".replace("a", None))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["héllo".startswith("hé"), "héllo".startswith("l", 2), "abc".startswith("", 3), "abc".startswith("", 4)])
print(["abc".startswith(("x", "a")), "abc".startswith(()), "abc".startswith("abc", 0, 2)])
attempt(lambda: "a".startswith(1))
attempt(lambda: "a".startswith(["a"]))
attempt(lambda: "a".startswith(("b", 1)))

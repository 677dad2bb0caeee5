def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print([", ".join(["a", "é"]), "".join(("a", "b")), "-".join("abc"), "-".join([]), "é".join({"a": 1, "b": 2})])
print([" ".join(str(n) for n in range(4)), "-".join(["", ""])])
attempt(lambda: "-".join(["a", 1]))
attempt(lambda: "-".join(5))
attempt(lambda: "-".join(str(1 // n) for n in [1, 0]))

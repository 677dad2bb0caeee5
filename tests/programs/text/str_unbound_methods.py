def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print([str.upper("a"), list(map(str.strip, [" a ", "b "])), sorted(["b", "A", "C"], key=str.lower)])
print(["a".__add__("b"), "abc".__len__(), "abc".__getitem__(1), "a".__eq__(1), "%d".__mod__(3)])
attempt(lambda: str.upper(1))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["a" < "b", "ab" <= "a", "é" > "z", "🐍" > "\uffff", "a" == 1, "a" != b"a"])
print([sorted(["b", "B", "é", "", "ab", "a"]), hash("ab") == hash("a" + "b")])
attempt(lambda: "a" < 1)

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["a,b,,c,".split(","), "".split(","), "a, b, c".split(", ", 1), "aébéc".split(sep="é"), "aaa".split("aa")])
print([len(("word, " * 100).split(", "))])
attempt(lambda: "a".split(""))

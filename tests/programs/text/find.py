def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for text in ["banana", "bánáná"]:
    for part in ["n", text[1:4], "", "x"]:
        print([text.find(part, *bounds) for bounds in [(), (2,), (-2,), (0, 3), (6,), (7,), (4, 2), (None, None)]])
attempt(lambda: "a".find(1))
attempt(lambda: "a".find("a", "b"))

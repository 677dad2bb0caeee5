def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


table = {"a": 1}
views = table.keys(), table.values(), table.items()
table["b"] = [2]
print(views, [len(view) for view in views], "b" in views[0], [2] in views[1], ("b", [2]) in views[2], "ab" in views[2])
attempt(lambda: views[0][0])
attempt(lambda: hash(views[0]))

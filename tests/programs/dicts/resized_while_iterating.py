def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for change in [lambda: table.update(z=1), lambda: table.pop("b"), lambda: table.update(a=5)]:
    table = {"a": 1, "b": 2}
    attempt(lambda: [(key, change()) for key in table])

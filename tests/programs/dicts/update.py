def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


table = {"a": 1}
for more in [{"b": 2}, [("a", 3)], table, iter(["cd"]), 5, [(1,)]]:
    attempt(lambda: (table.update(more, z=0), table))

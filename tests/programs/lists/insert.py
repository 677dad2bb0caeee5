def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for index in [0, 1, -1, 99, -99, "1"]:
    items = ["a", "b"]
    attempt(lambda: (items.insert(index, "new"), items))

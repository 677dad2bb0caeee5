def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: list())
attempt(lambda: list("aé"))
attempt(lambda: list({1: 2}))
attempt(lambda: list(range(3)))
attempt(lambda: list(x for x in b"ab"))
attempt(lambda: list(5))
items = [1, 2]
items.__init__("x")
print(items, list(items) is items)

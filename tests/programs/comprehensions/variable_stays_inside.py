def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


n = "kept"
print([n for n in n], n, [m for m in (1,)])
attempt(lambda: m)

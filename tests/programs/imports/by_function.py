def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: __import__("math").floor(1.5))
attempt(lambda: __import__("nowhere.inner"))
attempt(lambda: __import__("math.inner"))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: 5())
attempt(lambda: "a"())
attempt(lambda: None())
attempt(lambda: [].append(1)())
attempt(lambda: object()())

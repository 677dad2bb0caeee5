def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: [].append())
attempt(lambda: [].append(1, 2))
attempt(lambda: [].clear(1))
attempt(lambda: [].push(1))
attempt(lambda: list.append((), 1))
attempt(lambda: hash([]))

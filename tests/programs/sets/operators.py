def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


left, right = {1, 2, 3}, {3, 4}
attempt(lambda: (left | right, left & right, left - right, left ^ right))
attempt(lambda: left | [1])
attempt(lambda: left + right)
attempt(lambda: left[0])

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def catch():
    problem = "before"
    try:
        1 / 0
    except ZeroDivisionError as problem:
        pass
    return problem
attempt(lambda: catch())

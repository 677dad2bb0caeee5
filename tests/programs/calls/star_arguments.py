def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def f(*rest, **more):
    return rest, more
attempt(lambda: f(*"ab", 1, *[2], x=1, **{"y": 2}, **{"z": 3}))
attempt(lambda: f(*iter([1])))
attempt(lambda: f(*1))
attempt(lambda: f(**[]))
attempt(lambda: f(**{1: 2}))
attempt(lambda: f(x=1, **{"x": 2}))

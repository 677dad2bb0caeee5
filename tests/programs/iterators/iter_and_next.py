def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


iterator = iter([1])
attempt(lambda: iter(iterator) is iterator)
attempt(lambda: next(iterator))
attempt(lambda: next(iterator, "done"))
attempt(lambda: next(iterator))
attempt(lambda: next([1]))
attempt(lambda: iter(1))

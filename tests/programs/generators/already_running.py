def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def selfish():
    yield next(generator)
generator = selfish()
attempt(lambda: next(generator))
attempt(lambda: next(generator, "finished"))
attempt(lambda: selfish().send(1))

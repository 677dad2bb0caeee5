def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def worker():
    try:
        yield 1
    finally:
        print("cleaned")
def stubborn():
    try:
        yield 1
    except GeneratorExit:
        yield 2
for generator in (worker(), stubborn()):
    next(generator)
    attempt(generator.close)

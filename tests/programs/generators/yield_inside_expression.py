def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def adder():
    print([(yield 1), (yield 2)], {"k": (yield 3)})
generator = adder()
print(next(generator), generator.send("a"), generator.send("b"))
attempt(lambda: generator.send("c"))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def outer():
    class Inner:
        def method(self):
            return lambda: 0
    return Inner
print(outer().__qualname__, outer().method.__qualname__, outer()().method().__qualname__, (n for n in ()).__qualname__)
attempt(lambda: outer()().method(1))

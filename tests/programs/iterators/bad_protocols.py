def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Wrong:
    def __iter__(self):
        return [1]
class Refusing:
    __iter__ = None
    __reversed__ = None
    __contains__ = None
    def __getitem__(self, index):
        return 0
attempt(lambda: list(Wrong()))
attempt(lambda: list(Refusing()))
attempt(lambda: reversed(Refusing()))
attempt(lambda: 0 in Refusing())

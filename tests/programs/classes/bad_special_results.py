def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Wrong:
    __str__ = __repr__ = __bool__ = __iter__ = lambda self: 1
    __len__ = lambda self: -1
    __int__ = __float__ = __index__ = lambda self: "1"
for convert in (str, repr, bool, iter, len, int, float, hex):
    attempt(lambda: convert(Wrong()))

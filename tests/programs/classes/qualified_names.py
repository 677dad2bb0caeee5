# Qualified names of nested and global definitions, and of what wraps them.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


def outer():
    global promoted, Promoted
    def promoted():
        return lambda: 0
    class Promoted:
        def method(self):
            pass
    class Local:
        __qualname__ = "Chosen"
        class Inner:
            def method(self):
                yield
        __slots__ = ("x",)
        def __private(self):
            pass
    return Local, [lambda: 0 for _ in "a"][0], (item for item in "a")

local, anonymous, items = outer()
for each in (promoted, promoted(), Promoted, Promoted.method, local, local.Inner, anonymous, items,
             local.Inner().method, local.Inner().method(), local._Local__private, local.x,
             list.append, [].append, len, int.__add__,
             staticmethod(outer), classmethod(outer)):
    show(lambda: each.__qualname__)

def counting():
    yield 1

counting.__name__, counting.__qualname__ = "renamed", "Re.named"
made = counting()
print(made.__name__, made.__qualname__)
made.__name__ = "again"
print(made.__name__, counting().__name__)
show(lambda: counting(1))

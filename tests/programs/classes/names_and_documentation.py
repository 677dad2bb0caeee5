class Outer:
    "Outer's text."
    class Inner:
        def method(self): pass
def make():
    class Local(Outer): pass
    return Local
print(Outer.__doc__, Outer().__doc__, make().__doc__)
print(Outer.Inner, Outer.Inner.__name__, Outer.Inner.__qualname__, Outer.Inner.method.__qualname__, make())
Outer.__name__, Outer.__qualname__, Outer.__module__ = "N", "Q", "m"
print(Outer, Outer.__name__, int.__module__, int.__name__, int.__qualname__, type.__name__)
try:
    int.__name__ = "x"
except Exception as error:
    print(type(error).__name__, error)
try:
    int.x = 1
except Exception as error:
    print(type(error).__name__, error)

class A:
    __slots__ = ("x", "__hidden")
    def hide(self):
        self.__hidden = 2
        return self.__hidden
class B(A):
    __slots__ = "why"
class C(A): pass
b = B()
b.x, b.why = 1, 2
print(b.x, b.why, b.hide(), A.__slots__, hasattr(b, "__dict__"))
try:
    b.z = 3
except Exception as error:
    print(type(error).__name__, error)
del b.x
try:
    b.x
except Exception as error:
    print(type(error).__name__, error)
try:
    vars(b)
except Exception as error:
    print(type(error).__name__, error)
c = C()
c.z = 4
print(c.__dict__)
try:
    type("D", (), {"__slots__": ["a"], "a": 1})
except Exception as error:
    print(type(error).__name__, error)
try:
    type("D", (), {"__slots__": [1]})
except Exception as error:
    print(type(error).__name__, error)

class T:
    def __init__(self): self._x = 0
    @property
    def x(self):
        "The x."
        return self._x
    @x.setter
    def x(self, value): self._x = value + 1
    @x.deleter
    def x(self): print("deleted")
    fixed = property(lambda self: 9, doc="Nine.")
    nothing = property()
t = T()
t.x += 1
del t.x
print(t.x, T.x.__doc__, T.fixed.__doc__, T.x.fget(t), T.fixed.fset, type(T.x))
try:
    t.fixed = 1
except Exception as error:
    print(type(error).__name__, error)
try:
    del t.fixed
except Exception as error:
    print(type(error).__name__, error)
try:
    t.nothing
except Exception as error:
    print(type(error).__name__, error)

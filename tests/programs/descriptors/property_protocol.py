class T:
    @property
    def x(self): return self.y
    @x.setter
    def x(self, value): self.y = value
class U(T):
    @T.x.setter
    def x(self, value): T.x.__set__(self, value * 10)
u = U()
u.x = 2
print(T.x.__get__(u), T.x.__get__(None, T) is T.x, u.x)
try:
    T.x.__delete__(u)
except Exception as error:
    print(type(error).__name__, error)

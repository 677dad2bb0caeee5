def f(a, b=1, *, c=2): return a, b, c
def g(x, y): return x * y
def outer(n): return lambda: n
for defaults in [(5,), (6, 7)]:
    f.__defaults__ = defaults
    f.__kwdefaults__ = {"c": defaults}
    print(f(0))
f.__code__ = g.__code__
print(f(3, 4), f(), f.__name__)
try:
    f.__code__ = outer(1).__code__
except Exception as error:
    print(type(error).__name__, error)
try:
    f.__defaults__ = 3
except Exception as error:
    print(type(error).__name__, error)

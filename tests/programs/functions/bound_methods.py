class A:
    def f(self):
        "Text."
    f.tag = 3
    def __repr__(self): return "an A"
a, b = A(), A()
print(a.f, type(a.f), a.f.__self__, a.f.__func__ is A.f, a.f.__name__, a.f.__doc__, a.f.tag)
print(a.f == a.f, a.f != b.f, a.f == A.f, len({a.f, a.f, b.f}))
try:
    a.f.tag = 4
except Exception as error:
    print(type(error).__name__, error)

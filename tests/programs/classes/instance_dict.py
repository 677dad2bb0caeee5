class A: pass
a = A()
a.x = 1
a.__dict__["y"] = 2
a.z = 3
print(a.y, vars(a), a.__dict__ is a.__dict__)
shared = {"k": 1}
b = A()
a.__dict__ = b.__dict__ = shared
a.m = 2
print(b.m, shared, hasattr(a, "x"))
try:
    a.__dict__ = 3
except Exception as error:
    print(type(error).__name__, error)
try:
    (1).__dict__
except Exception as error:
    print(type(error).__name__, error)

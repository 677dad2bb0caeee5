class A: pass
a, b = A(), A()
print(a == a, a == b, a != b, a.__eq__(b), a.__ne__(a), a.__lt__(b), hash(a) == hash(a))
try:
    a < b
except Exception as error:
    print(type(error).__name__, error)
try:
    a >= 1
except Exception as error:
    print(type(error).__name__, error)

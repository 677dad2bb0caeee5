class A:
    def name(self): return "a"
class B:
    def name(self): return "b"
class L(list): pass
item = A()
item.x = 1
for new in (B, A, B):
    item.__class__ = new
    print(item.name(), item.x, type(item))
try:
    item.__class__ = L
except Exception as error:
    print(type(error).__name__, error)
try:
    item.__class__ = 3
except Exception as error:
    print(type(error).__name__, error)
try:
    item.__class__ = object
except Exception as error:
    print(type(error).__name__, error)
try:
    del item.__class__
except Exception as error:
    print(type(error).__name__, error)

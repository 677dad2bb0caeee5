class A:
    def name(self): return "a"
class B:
    def name(self): return "b"
class C(A): pass
class D(C): pass
item = D()
for base in (B, A, B):
    C.__bases__ = (base,)
    print(item.name(), isinstance(item, A), D.__mro__[2], A.__subclasses__())
try:
    C.__bases__ = (D,)
except Exception as error:
    print(type(error).__name__, error)
print(C.__bases__)

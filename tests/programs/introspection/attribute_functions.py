class A:
    @property
    def broken(self): raise KeyError("inside")
a = A()
setattr(a, "two words", 1)
print(getattr(a, "two words"), getattr(a, "no", None), hasattr(a, "no"), hasattr(A, "broken"))
delattr(a, "two words")
try:
    getattr(a, "two words")
except Exception as error:
    print(type(error).__name__, error)
try:
    delattr(a, "no")
except Exception as error:
    print(type(error).__name__, error)
try:
    getattr(a, 1)
except Exception as error:
    print(type(error).__name__, error)
try:
    hasattr(a, "broken")
except Exception as error:
    print(type(error).__name__, error)

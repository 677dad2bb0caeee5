class A:
    @staticmethod
    def s(x): return x
    @classmethod
    def c(cls, x): return cls.__name__, x
class B(A): pass
print(A.s(1), B().s(2), A.c(3), B().c(4), B.c.__self__, B.c, A.s.__name__)
raw = A.__dict__
print(raw["s"].__func__(5), raw["s"](6), raw["c"].__get__(None, B)(7), raw["c"].__func__(int, 8), raw["c"].__name__)
try:
    raw["c"](1)
except Exception as error:
    print(type(error).__name__, error)

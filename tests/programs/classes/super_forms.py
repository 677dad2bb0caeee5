class A:
    def f(self): return "A.f"
    @classmethod
    def g(cls): return cls.__name__
    @property
    def p(self): return 1
class B(A):
    def f(self): return super(B, self).f(), super(), __class__
    @classmethod
    def g(cls): return super().g() + "!"
    @property
    def p(self): return super().p + 1
    def missing(self): return super().missing()
class C(B): pass
print(C().f(), C.g(), C().p, super(B, C).f is A.f, super(B, C()).__thisclass__)
try:
    B().missing()
except Exception as error:
    print(type(error).__name__, error)
try:
    super(B, A())
except Exception as error:
    print(type(error).__name__, error)
try:
    super(1, 1)
except Exception as error:
    print(type(error).__name__, error)
def outside(x): return super()
try:
    outside(1)
except Exception as error:
    print(type(error).__name__, error)

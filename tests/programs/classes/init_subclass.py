class Base:
    known = []
    def __init_subclass__(cls, tag=None, **rest):
        super().__init_subclass__(**rest)
        Base.known.append((cls.__name__, tag, cls.label()))
    @classmethod
    def label(cls): return "base"
class A(Base, tag=1):
    @classmethod
    def label(cls): return super().label() + "+a"
class B(A): pass
print(Base.known)
class C(Base, other=2): pass

class Even(type):
    def __instancecheck__(cls, value): return value % 2 == 0
    def __subclasscheck__(cls, other): return other is int
class E(metaclass=Even): pass
class Plain(type): pass
class P(metaclass=Plain): pass
class Q(P): pass
print(isinstance(2, E), isinstance(3, E), issubclass(int, E), issubclass(str, E), isinstance(4, (str, E)))
print(isinstance(Q(), P), issubclass(Q, P), issubclass(P, Q), isinstance(1, P))

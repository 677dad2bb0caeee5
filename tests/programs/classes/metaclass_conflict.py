class M(type): pass
class N(type): pass
class O(M, N): pass
class A(metaclass=M): pass
class B(metaclass=N): pass
class C(A, B, metaclass=O): pass
print(type(C), type(type("D", (A,), {})))
class E(A, B): pass

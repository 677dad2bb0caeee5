class A:
    def who(self): return ["A"]
class B(A):
    def who(self): return ["B"] + super().who()
class C(A):
    def who(self): return ["C"] + super().who()
class D(B, C):
    def who(self): return ["D"] + super().who()
print(D().who(), D.__mro__, D.mro()[1], D.__bases__, D.__base__, object.__bases__, object.__base__)
print(A.__subclasses__(), D.__subclasses__())

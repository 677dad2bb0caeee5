class A:
    def __eq__(self, other): return True
class B(A):
    def __hash__(self): return 5
class C(A):
    __hash__ = object.__hash__
print(A.__hash__, A() != A(), hash(B()), len({C(), C()}))
try:
    hash(A())
except Exception as error:
    print(type(error).__name__, error)
try:
    {A(): 1}
except Exception as error:
    print(type(error).__name__, error)

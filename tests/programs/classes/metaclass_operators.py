class Meta(type):
    def __repr__(cls): return "<<" + cls.__name__ + ">>"
    def __len__(cls): return 2
    def __iter__(cls): return iter("ab")
    def __getitem__(cls, key): return key * 2
    def __getattr__(cls, name): return name.upper()
    @property
    def title(cls): return cls.__name__ + "!"
    def describe(cls): return "a " + cls.__name__
class A(metaclass=Meta): pass
print(A, [A], len(A), list(A), A[4], A.missing, A.title, A.describe(), "a" in A, {A: 1}[A], A == A)
try:
    A().describe()
except Exception as error:
    print(type(error).__name__, error)

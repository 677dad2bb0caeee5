class A(Exception):
    def __init__(self, code, text):
        super().__init__(text)
        self.code = code
class B(Exception):
    def __init__(self, x, y=0): self.x = x
class C(KeyError):
    def __str__(self): return "C " + super().__str__()
print(repr(A(1, "t")), A(1, "t").code, B(1, y=2).args, C("k"), vars(A(2, "u")))

class A:
    x = 1
    def m(self): pass
class B(A):
    x = 2
class Own:
    def __dir__(self): return ("b", "a")
def public(names): return [name for name in names if name[0] != "_"]
def local(p):
    q = 1
    return dir()
b = B()
b.a = 1
print(public(dir(b)), public(dir(B)), dir(Own()), local(0), "append" in dir([]), "__init__" in dir(b))

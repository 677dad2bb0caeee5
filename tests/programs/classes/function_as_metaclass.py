def listing(name, bases, namespace):
    return name, bases, [key for key in namespace if not key.startswith("__")]
class A(int, metaclass=listing):
    x = 1
    def y(self): pass
print(A)

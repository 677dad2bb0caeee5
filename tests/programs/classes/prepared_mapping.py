class Recorder(dict):
    def __setitem__(self, key, value):
        if not key.startswith("__"):
            print("set", key)
        super().__setitem__(key, value)
class Meta(type):
    def __prepare__(name, bases): return Recorder()
class A(metaclass=Meta):
    b = 1
    a = b + 1
    b = 5
print(A.a, A.b)

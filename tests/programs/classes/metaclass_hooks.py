class Meta(type):
    @classmethod
    def __prepare__(meta, name, bases, **options):
        print("prepare", name, bases, options)
        return {"given": 1}
    def __new__(meta, name, bases, namespace, **options):
        print("new", list(namespace), options)
        return super().__new__(meta, name, bases, namespace)
    def __init__(cls, name, bases, namespace, **options):
        print("init", cls, options)
        super().__init__(name, bases, namespace)
    def __call__(cls, *arguments):
        print("call", arguments)
        return super().__call__(*arguments)
class A(metaclass=Meta, colour="red"):
    more = given + 1
    def __init__(self, x): self.x = x
class B(A): pass
print(B(3).x, B.more, type(B), isinstance(B, Meta), isinstance(B, type), B.__class__)

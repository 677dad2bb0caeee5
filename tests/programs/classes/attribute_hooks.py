class Logged:
    def __getattribute__(self, name):
        print("get", name)
        return object.__getattribute__(self, name)
    def __getattr__(self, name): return "no " + name
    def __setattr__(self, name, value): super().__setattr__(name, value * 2)
    def __delattr__(self, name):
        print("del", name)
        object.__delattr__(self, name)
item = Logged()
item.a = 2
print(item.a, item.b)
del item.a
print(item.a)

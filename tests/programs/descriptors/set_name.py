class Positive:
    def __set_name__(self, owner, name):
        print("named", owner.__name__, name)
        self.name = "_" + name
    def __get__(self, instance, owner):
        return self if instance is None else getattr(instance, self.name)
    def __set__(self, instance, value):
        if value <= 0:
            raise ValueError(self.name)
        setattr(instance, self.name, value)
class Box:
    width = Positive()
    height = Positive()
box = Box()
box.width = 2
print(box.width, vars(box), Box.width.name)
try:
    box.height = 0
except Exception as error:
    print(type(error).__name__, error)
try:
    del box.width
except Exception as error:
    print(type(error).__name__, error)

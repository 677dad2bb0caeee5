import math


class Base:
    shared = "base"

    def name(self):
        return "Base"


class First(Base):
    def __init__(self):
        self.a, self.b = 1, 2


class Second(Base):
    def __init__(self):
        self.b, self.a, self.shared = 3, 4, "own"

    def name(self):
        return "Second"


def look(objects):
    return [(each.a, each.b, each.shared, each.name(), math.floor(2.5)) for each in objects * 3][-2:]


objects = [First(), Second()]
print(look(objects))
Base.shared = "changed"
print(look(objects))
First.name = lambda self: "patched"
math.floor = lambda number: "floor"
print(look(objects))
Base.a = property(lambda self: "property")
objects[0].name = lambda: "own"
print(look(objects))

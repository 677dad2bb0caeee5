def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Base:
    def name(self):
        return "base"
class Middle(Base):
    pass
class Leaf(Middle):
    pass
leaf = Leaf()
changes = [lambda: setattr(Base, "name", lambda self: "new base"), lambda: setattr(Middle, "name", lambda self: "middle"), lambda: setattr(leaf, "name", lambda: "own"), lambda: delattr(leaf, "name"), lambda: delattr(Middle, "name"), lambda: delattr(Base, "name")]
for change in changes:
    change()
    attempt(lambda: [leaf.name() for _ in range(3)])

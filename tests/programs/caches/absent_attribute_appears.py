# A look-up remembers that a name is missing, that an instance has a dict, and its class.
class Base:
    def method(self):
        return "method"


class Thing(Base):
    pass


def look(thing):
    found = getattr(thing, "late", None), hasattr(Thing, "late")
    print(*found, thing.method(), thing.__class__.__name__)


plain, with_dict = Thing(), Thing()
vars(with_dict)
changes = [
    lambda: None,
    lambda: setattr(Base, "__getattr__", lambda self, name: name),
    lambda: delattr(Base, "__getattr__"),
    lambda: setattr(Base, "late", 1),
    lambda: vars(with_dict).update(late=2, method=lambda: "own"),
    lambda: setattr(Base, "late", property(lambda self: 3)),
    lambda: setattr(plain, "__class__", Base),
]
for change in changes:
    change()
    for thing in [plain, with_dict] * 2:
        look(thing)

# The hooks of class creation, and what they may return.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


class Extra:
    tag = "extra"

class StandIn:
    def __init__(self, entries):
        self.entries = entries
    def __mro_entries__(self, bases):
        print(len(bases))
        return self.entries

class First(StandIn((Extra,)), StandIn(())):
    pass

print(First.__bases__, len(First.__orig_bases__), hasattr(Extra, "__orig_bases__"))

def define(base=object, meta=type, **members):
    class Made(base, metaclass=meta):
        field = members.get("field")
    return Made

show(lambda: define(StandIn([Extra])))
show(lambda: type("Direct", (StandIn((Extra,)),), {}))

def ordering(*order):
    return type("Meta", (type,), {"mro": lambda cls: [cls, *order]})

show(lambda: define(meta=ordering(Extra, object)).__mro__)
show(lambda: isinstance(define(meta=ordering(Extra, object))(), Extra))
show(lambda: define(meta=ordering(1)))
show(lambda: define(meta=ordering(list, object)))

class Reversing(type):
    def mro(cls):
        own, *rest, last = super().mro()
        return [own, *reversed(rest), last]

class Mixed(Extra, StandIn, metaclass=Reversing):
    pass

print([each.__name__ for each in Mixed.__mro__])
show(lambda: define(meta=type("Meta", (type,), {"__prepare__": lambda *_: 5})))

class Named:
    def __set_name__(self, owner, name):
        raise KeyError(name)

try:
    define(field=Named())
except RuntimeError as error:
    print(error, repr(error.__cause__))

class Passing:
    def __new__(cls, *parts):
        return super().__new__(cls, *parts)

show(lambda: Passing(1))
show(lambda: object.__new__(Extra, 1))
show(lambda: type(object.__new__(StandIn, 1)).__name__)

class Described(type):
    def __get__(cls, instance, owner):
        return "described"

class Host:
    inner = Described("Inner", (), {})
    @classmethod
    @property
    def title(cls):
        return cls.__name__

print(Host.inner, Host().inner, Host.title)

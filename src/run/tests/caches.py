# What the test of the caches changes, and the look-ups that it repeats after each change.
import sys

module, log = sys.modules["__main__"], []


def answer(value):
    return lambda *_: value


class Plain:
    pass


class Computed:
    def __get__(self, instance, owner):
        return "computed"


class Callable:
    def __call__(self, *_):
        return 8


class Meta(type):
    pass


plain = Plain()


class Base(metaclass=Meta):
    x = plain
    __new__ = object.__new__

    def method(self):
        return "base"


class Derived(Base):
    pass


class Other:
    x = "other"


class Slotted:
    __slots__ = ("x",)


first, second, third, slotted = Derived(), Derived(), Base(), Slotted()
second.x = "own"


def attempt(action):
    try:
        result = action()
    except Exception as error:
        result = error
    log.append(result if type(result) in (int, str, bool) else type(result))


def store(target):
    target.x = "stored"
    return target.x


def probes(it):
    yield lambda: it.x
    yield lambda: it.method()
    yield lambda: 1 if it else 0
    yield lambda: it + 1
    yield lambda: it()


PROBES = [probe for it in (first, second, third, slotted, Derived, module) for probe in probes(it)]
PROBES += [lambda: x, lambda: len("ab"), lambda: store(Derived()), lambda: store(Slotted())]


def look():
    for probe in PROBES:
        attempt(probe)


look()

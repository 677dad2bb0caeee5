from abc import ABC, abstractmethod
from collections import defaultdict, namedtuple


class Counting(type):
    def __call__(cls, *arguments):
        print("metaclass")
        return super().__call__(*arguments)


class Base:
    def __init__(self, first=1, second=2):
        self.parts = first, second

    def name(self):
        return "base"

    @staticmethod
    def plain(value=0):
        return value

    @classmethod
    def own(cls):
        return cls.__name__

    def get(self, key):
        return "not a dict's"


class One(Base):
    def name(self):
        return "one " + super().name()


class Other(Base):
    def name(self):
        return "other " + super().name()


class Both(One, Other, metaclass=Counting):
    pass


class Shape(ABC):
    def __init__(self):
        pass

    @abstractmethod
    def area(self): ...


class Liar:
    __class__ = Base


class Doubling(defaultdict):
    def __getitem__(self, key):
        return 2 * super().__getitem__(key)


Point = namedtuple("Point", "x y")


def show():
    for made in Base(), One(3), Other(4, 5), Both(6):
        print(made.parts, made.name(), made.own(), type(made).own(), made.plain(), made.get(1))
    print([isinstance(it, (str, Base)) for it in (1, "", One(), Liar(), Point(1, 2))])
    for table in defaultdict(int), Doubling(int):
        table[1] += 3
        table[1] += 3
        print(table[1], table.get(1), table.get(2, "absent"), 1 in table)
    print(Point(1, 2).y, hash(Point(1, (2, 3))) == hash((1, (2, 3))))
    try:
        print(type(Shape()).__name__)
    except TypeError as error:
        print(error)


show()
show()
Base.__init__.__defaults__ = 7, 8
Base.plain = staticmethod(lambda: "replaced")
Other.name = lambda self: "cut short"
Point.y = property(lambda self: "no item")
Shape.__abstractmethods__ = frozenset()
show()
show()

# Each name in __slots__ is a descriptor of its class, and its value is apart from __dict__.
def show(action):
    try:
        print(repr(action()))
    except BaseException as error:
        print(type(error).__name__, error)


class Point:
    __slots__ = ("y", "x", "__hidden")

class Labelled(Point):
    pass

class Solid(Point):
    __slots__ = "z"

class Other:
    __slots__ = ("w",)

class Twin:
    __slots__ = ("w",)

class Lazy:
    __slots__ = ("value",)
    def __getattr__(self, name):
        return "missing " + name

class Failure(Exception):
    __slots__ = ("detail",)

class Items(list):
    __slots__ = ("tag",)

spot, lazy = Labelled(), Lazy()
print(Point.x, type(Point.x).__name__, Point.x.__name__, Point.x.__objclass__.__name__)
print([name for name in vars(Point) if not name.startswith("__")])
for _ in range(3):
    show(lambda: spot.x)
    spot.x = 1
    show(lambda: (spot.x, vars(spot)))
    del spot.x
    print(lazy.value)
    lazy.value = 2
    print(lazy.value)
    del lazy.value
spot.__dict__["x"] = "shadow"
show(lambda: spot.x)
show(lambda: delattr(spot, "x"))
Point.x.__set__(spot, 5)
print(Point.x.__get__(spot), spot.x, vars(spot))
show(lambda: Point.x.__get__(Other()))
show(lambda: setattr(Solid(), "q", 1))
show(lambda: type("Both", (Point, Other), {}))
show(lambda: type("Both", (Point, Exception), {}))
show(lambda: type("Both", (Solid, Labelled), {}).__mro__[1].__name__)
show(lambda: type("Bad", (), {"__slots__": ["1x"]}))
show(lambda: type("Bad", (), {"__slots__": ["x"], "x": 1}))
show(lambda: type("Bad", (tuple,), {"__slots__": ["x"]}))
show(lambda: vars(type("Open", (), {"__slots__": ["x", "__dict__"]})()))
other = Other()
other.w = 3
other.__class__ = Twin
print(other.w, type(other).__name__)
show(lambda: setattr(other, "__class__", Point))
error, items = Failure(1), Items([1])
error.detail, items.tag = "d", "t"
print(error.detail, vars(error), items.tag, items, hasattr(items, "__dict__"))
del Point.x
show(lambda: Solid().x)
show(lambda: setattr(Solid(), "x", 1))

Point = type("Point", (), {"x": 1, "double": lambda self: self.x * 2})
print(Point, Point().double(), Point.__module__, Point.__doc__, Point.__qualname__, type(Point))
try:
    type("X", ())
except Exception as error:
    print(type(error).__name__, error)
try:
    type()
except Exception as error:
    print(type(error).__name__, error)
try:
    type(1, (), {})
except Exception as error:
    print(type(error).__name__, error)
try:
    type("X", [], {})
except Exception as error:
    print(type(error).__name__, error)
try:
    type("X", (), 3)
except Exception as error:
    print(type(error).__name__, error)

class Pair(tuple):
    __slots__ = ()
class Open:
    __slots__ = ("a", "__dict__")
try:
    Pair((1, 2)).x = 1
except Exception as error:
    print(type(error).__name__, error)
item = Open()
item.b = 1
print(item.b)

# Python code, on either engine, uses the report's objects and keeps its own rules.
import answer
import shapes
from shapes import Square, catch, throw

print(type(answer).__name__)
squares = [Square(3), Square(side=0), Square(2)]
print([square.side for square in sorted(squares)], [bool(square) for square in squares])

try:
    throw(Square, squares[0])
except Square as square:
    print("caught", square.side)
try:
    throw(Square, "no instance")
except Square as error:
    print("caught", error)


def passes_on():
    try:
        throw("a string", 7)
    finally:
        print("finally")


print(catch(passes_on), catch(lambda: {}[1]))


class Top:
    x = "top"


class Left(Top):
    pass


class Right(Top):
    x = "right"


class Bottom(Left, Right):
    pass


class Cube(Square):
    def volume(self):
        return self.side**3


print(shapes.x(Bottom()), Cube(2).volume())
print([hasattr(*pair) for pair in [("", "print"), (1, "__cmp__"), ([], "__tuplify__"), (1, "__addr__")]])

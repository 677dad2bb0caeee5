import operator
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Binary:
    symbol: str
    left: "Binary | int"
    right: "Binary | int"


OPERATIONS = {"+": operator.add, "*": operator.mul, "/": operator.truediv}


def value(tree: Binary | int) -> Fraction:
    match tree:
        case int(number):
            return Fraction(number)
        case Binary("/", _, 0):
            raise ZeroDivisionError(tree)
        case Binary(symbol, left, right) if symbol in OPERATIONS:
            return OPERATIONS[symbol](value(left), value(right))
    raise ValueError(tree)


if __name__ == "__main__":
    for tree in (
        Binary("+", Binary("/", 1, 3), Binary("/", 1, 6)),
        Binary("/", 1, 0),
        Binary("^", 1, 2),
    ):
        try:
            print(value(tree))
        except (ArithmeticError, ValueError) as error:
            print(repr(error))

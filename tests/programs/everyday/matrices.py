import cmath
from numbers import Number
from typing import Self


class Matrix(tuple[tuple[complex, ...], ...]):
    def __matmul__(self, other: Self) -> Self:
        return type(self)(
            tuple(sum(a * b for a, b in zip(row, column)) for column in zip(*other)) for row in self
        )


if __name__ == "__main__":
    turn = Matrix([(0, -1), (1, 0)])
    turn @= turn
    print(turn, isinstance(turn[0][0], Number), isinstance(turn, Number))
    print(cmath.sqrt(-4), cmath.polar(1j), cmath.isclose(cmath.exp(cmath.pi * 1j), -1))

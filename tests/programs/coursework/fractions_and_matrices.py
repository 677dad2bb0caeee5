import math


class Fraction:
    __slots__ = ("top", "bottom")

    def __init__(self, top, bottom=1):
        divisor = math.gcd(top, bottom) * (-1 if bottom < 0 else 1)
        self.top, self.bottom = top // divisor, bottom // divisor

    @classmethod
    def of(cls, value):
        return value if isinstance(value, cls) else cls(*value.as_integer_ratio())

    def __add__(self, other):
        other = self.of(other)
        return Fraction(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __mul__(self, other):
        other = self.of(other)
        return Fraction(self.top * other.top, self.bottom * other.bottom)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other):
        return self + -1 * other

    def __truediv__(self, other):
        return self * Fraction(other.bottom, other.top)

    def __bool__(self):
        return self.top != 0

    def __float__(self):
        return self.top / self.bottom

    def __format__(self, specification):
        return format("%d/%d" % (self.top, self.bottom) if self.bottom > 1 else str(self.top), specification)


def invert(matrix):
    size = len(matrix)
    rows = [row + [Fraction(int(i == j)) for j in range(size)] for i, row in enumerate(matrix)]
    for i in range(size):
        pivot = next(r for r in range(i, size) if rows[r][i])
        rows[i], rows[pivot] = rows[pivot], rows[i]
        rows[i] = [value / rows[i][i] for value in rows[i]]
        for r in set(range(size)) - {i}:
            rows[r] = [a - rows[r][i] * b for a, b in zip(rows[r], rows[i])]
    return [row[size:] for row in rows]


hilbert = [[Fraction(1, i + j + 1) for j in range(3)] for i in range(3)]
for left, right in zip(hilbert, invert(hilbert)):
    print("".join(f"{value:>6}" for value in left + right))
harmonic = sum(Fraction(1, n) for n in range(1, 50))
print(f"{harmonic} = {float(harmonic):.6f}, {math.log(harmonic):.4e}, {harmonic + 0.25}")

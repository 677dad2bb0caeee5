import random
from collections import Counter
from fractions import Fraction
from itertools import product
from statistics import NormalDist, fmean


def chance(total: int, dice: int = 2) -> Fraction:
    """
    >>> chance(7)
    Fraction(1, 6)
    """
    return Fraction(Counter(map(sum, product(range(1, 7), repeat=dice)))[total], 6**dice)


if __name__ == "__main__":
    import doctest

    random.seed(1)
    throws = [random.randint(1, 6) for _ in range(50)]
    print(doctest.testmod(), chance(10, 3), Fraction(3.14159).limit_denominator(200))
    print(Counter(throws) - Counter({1: 5}), fmean(throws), round(NormalDist(3.5, 1.7).cdf(5), 6))

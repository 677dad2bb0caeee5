import math
for numbers in [(), (-4,), (0, 0), (12, -18), (4, 6, 10), (0, 5), (-2**62, 0), (6**80, 15**60), (7**90 * 11, 77), (2, 1.0)]:
    try:
        print(math.gcd(*numbers), math.lcm(*numbers))
    except Exception as error:
        print(type(error).__name__, error)

import math
for root in [1, 2**31, 2**64, 3**200]:
    print([math.isqrt(root * root + offset) - root for offset in [-1, 0, 2 * root, 2 * root + 1]])
try:
    print(math.isqrt(-1))
except Exception as error:
    print(type(error).__name__, error)

import math
for name in "sqrt exp log log1p sin asin cosh acosh atanh gamma lgamma".split():
    for x in [0, -1, 1000, math.inf, -math.inf, math.nan]:
        try:
            print(name, x, format(getattr(math, name)(x), ".10g"))
        except Exception as error:
            print(type(error).__name__, error)

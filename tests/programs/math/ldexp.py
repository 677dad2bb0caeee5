import math
for x, n in [(1.5, 4), (1, -1074), (1, -10**30), (0.0, 10**30), (1, 1024), (1, 2.0)]:
    try:
        print(math.ldexp(x, n))
    except Exception as error:
        print(type(error).__name__, error)

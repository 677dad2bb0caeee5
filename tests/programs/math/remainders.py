import math
for x, y in [(7, 2), (-7, 2), (5, 2), (1, math.inf), (1, 0), (math.inf, 1)]:
    try:
        print(math.fmod(x, y), math.remainder(x, y))
    except Exception as error:
        print(type(error).__name__, error)

import math
for x in [2.5, -2.5, -0.0, 7, True, 10**30 + 1, 1e20, math.inf, math.nan, "1"]:
    try:
        print(math.floor(x), math.ceil(x), math.trunc(x))
    except Exception as error:
        print(type(error).__name__, error)

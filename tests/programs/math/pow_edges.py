import math
for x, y in [(0, -1), (-8, 0.5), (10, 400), (0, -math.inf), (math.nan, 0), (-2, 3), (10**400, 1), ("2", 2)]:
    try:
        print(math.pow(x, y))
    except Exception as error:
        print(type(error).__name__, error)

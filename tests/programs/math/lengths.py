import math
for vector in [(), (0, 0), (-3,), (3, 4), (1, 1), (0.1, 0.2, 0.3), (1e200, 1e200), (3e-320, 4e-320), (math.nan, math.inf), (math.nan, 0)]:
    print(math.hypot(*vector), math.dist(vector, [0] * len(vector)))
try:
    print(math.dist([1], [1, 2]))
except Exception as error:
    print(type(error).__name__, error)

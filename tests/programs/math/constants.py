import math
print(math.pi, math.e, math.tau, math.inf, math.nan, math.degrees(1), math.radians(33))

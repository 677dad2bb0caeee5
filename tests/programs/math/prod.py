import math
print(math.prod([]), math.prod(range(1, 25)), math.prod([0.5, 3], start=4), math.prod(n for n in [2, "ab"]))

import math
for n in range(4):
    print(math.sqrt(4), end=" ")
    if n == 1:
        math.sqrt = str

import math
for n in [0, 1, 20, 21, 60, True, -1, 5.0, 10**30]:
    try:
        print(math.factorial(n))
    except Exception as error:
        print(type(error).__name__, error)

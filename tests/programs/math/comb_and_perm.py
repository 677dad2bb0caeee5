import math
for n, k in [(0, 0), (5, 2), (5, 6), (70, 35), (10**20, 2), (-1, 1), (1, -1), (10**30, 10**29)]:
    try:
        print(math.comb(n, k), math.perm(n, k))
    except Exception as error:
        print(type(error).__name__, error)
print(math.perm(5), math.comb(10**20, 10**20 - 1))

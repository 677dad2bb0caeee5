import math
for arguments in [(8, 2), (1000, 10), (10**400,), (10**400, 10**200), (-10**400,), (2, 1), (2, 0)]:
    try:
        print(math.log(*arguments))
    except Exception as error:
        print(type(error).__name__, error)
print(math.log2(2**2000), math.log10(10**1000), math.log10(1000))

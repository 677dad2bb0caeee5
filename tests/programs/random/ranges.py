import random
random.seed(4)
for arguments in [(1,), (10,), (-5, 5), (0, 100, 7), (10, 0, -3), (2**40,), (10**30, 10**31, 10**9)]:
    print([random.randrange(*arguments) for _ in range(5)])
print([random.randint(1, 6) for _ in range(20)])

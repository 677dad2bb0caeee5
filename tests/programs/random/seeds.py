import random
for seed in [0, 1, -1, 42, 2**32, 10**40, True, 2.5, -2.5, "", "text", b"text", bytearray(b"more")]:
    random.seed(seed)
    print(random.random(), random.random())
try:
    print(random.seed([1]))
except Exception as error:
    print(type(error).__name__, error)

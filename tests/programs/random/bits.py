import random
random.seed(3)
print([random.getrandbits(n) for n in [0, 1, 31, 32, 33, 63, 64, 65, 200]])
print(random.randbytes(0), random.randbytes(7))
try:
    print(random.getrandbits(-1))
except Exception as error:
    print(type(error).__name__, error)

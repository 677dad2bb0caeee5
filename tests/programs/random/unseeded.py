import random
first, second = random.Random(), random.Random()
print(0 <= random.random() < 1, first.getrandbits(128) == second.getrandbits(128))

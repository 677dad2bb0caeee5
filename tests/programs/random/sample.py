import random
random.seed(7)
for population, k in [("abcde", 5), (range(21), 3), (range(22), 3), (range(85), 6), (range(86), 6), (range(10**15), 2),
                      ([], 0), ([1], 2), ([1], -1), ({1}, 1)]:
    try:
        print(random.sample(population, k))
    except Exception as error:
        print(type(error).__name__, error)
print(random.sample("ab", 4, counts=[3, 2]))

for items in [[1, 2, 3], (1, 2, 3), "abé", range(3), {1: 0, 2: 0, 3: 0}, {1, 2, 3}]:
    iterator = iter(items)
    first, second = next(iterator), next(iterator)
    print(first, second, list(iterator), list(iterator))

import random
random.seed(5)
for sequence in ["abcdef", [1, 2, 3], (None,), range(10**12), [], {1}]:
    try:
        print([random.choice(sequence) for _ in range(4)])
    except Exception as error:
        print(type(error).__name__, error)

import random
random.seed(8)
print(random.choices("abc"), random.choices("abc", k=6), random.choices("abc", [1, 0, 2.5], k=8))
print(random.choices("abc", cum_weights=[1, 5, 6], k=8))
for weights in [[1], [0, 0], [1, float("inf")], 3]:
    try:
        print(random.choices("ab", weights))
    except Exception as error:
        print(type(error).__name__, error)

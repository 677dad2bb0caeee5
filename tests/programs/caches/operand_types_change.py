def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def combine(a, b):
    return a + b, a * 2, a < b
for pair in [(1, 2), (1, 2), (2**62, 2**62), (1.5, 2), ("a", "b"), ([1], [2]), (True, True), (1, "b"), (1, 2)]:
    attempt(lambda: combine(*pair))

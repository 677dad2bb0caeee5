import random
for arguments in [(0,), (5, 5), (5, 1), (1, 5, -1), (1, 5, 0), (1.5,), ("1",), (5, None, 2)]:
    try:
        print(random.randrange(*arguments))
    except Exception as error:
        print(type(error).__name__, error)

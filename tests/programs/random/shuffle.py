import random
random.seed(6)
for sequence in [[], [1], list(range(20)), bytearray(b"abcdef"), (1, 2)]:
    try:
        print(random.shuffle(sequence), sequence)
    except Exception as error:
        print(type(error).__name__, error)

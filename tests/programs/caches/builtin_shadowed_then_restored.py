def measure():
    return len("abc"), list(range(2))
for n in range(6):
    print(measure())
    if n == 1:
        len, range = str.upper, lambda n: [n]
    if n == 3:
        del len, range

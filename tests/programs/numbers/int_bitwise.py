values = [0, 5, -6, 2**64 - 1, 2**64, -2**64, 3**50, -3**50]
for a in values:
    for b in values:
        print(a & b, a | b, a ^ b)

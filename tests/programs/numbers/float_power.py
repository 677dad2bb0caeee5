inf = float("inf")
for base in [0.5, 1.0, -1.0, -2.0, inf, -inf, float("nan")]:
    print([base ** exponent for exponent in [0, 2, 3, -1, inf, -inf]])
print(9 ** 0.5, 1e-200 ** 2, 0.0 ** -inf, format((-8) ** (1 / 3), ".6f"))

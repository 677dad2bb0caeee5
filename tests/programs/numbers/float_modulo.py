for a in [5.5, -5.5, 0.0, -0.0, 1.0, 1e22, 1e300, float("inf")]:
    for b in [2, -2.0, 0.1, 1e-300, float("inf")]:
        print(a % b, a // b, divmod(a, b))

for a, b in [(0, -1), (0.0, -2.5), (10.0, 400), (2, -10**400), (10**400, 0.5), (0j, -1), (0j, 1j), (1e200j, 2), ("a", 2)]:
    try:
        print(a ** b)
    except Exception as error:
        print(type(error).__name__, error)

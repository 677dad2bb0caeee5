for a, n in [(1, -1), (0, -10**30), (0, 10**30), (1, 10**30), (1, 2**61), (1, 1.0), (1.0, 1)]:
    try:
        print(a << n)
    except Exception as error:
        print(type(error).__name__, error)

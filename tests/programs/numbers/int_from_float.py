for x in [0.9, -0.9, 2.0**62, -2.0**63, 2.0**63, 1e25, float("inf"), float("nan")]:
    try:
        print(int(x))
    except Exception as error:
        print(type(error).__name__, error)

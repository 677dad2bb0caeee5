for x in [0.0, -0.0, 1.0, -0.1, 1e300, 5e-324, 2.0**-1022, float("inf")]:
    print(x.hex(), float.fromhex(x.hex()))

print(bool(), [bool(x) for x in [0, 1, 10**30, 0.0, -0.0, 1e-300, float("nan"), 0j, 1j]])

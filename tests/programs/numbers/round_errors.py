for arguments in [(float("inf"),), (float("nan"),), (float("inf"), 1), (1.7e308, -308), (1.5, 1.0), ("1",), (1j,)]:
    try:
        print(round(*arguments))
    except Exception as error:
        print(type(error).__name__, error)

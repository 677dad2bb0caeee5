for x in [0.0, 0.75, -2.5, 0.1, 1e22, float("inf"), float("nan")]:
    try:
        print(x.is_integer(), x.as_integer_ratio())
    except Exception as error:
        print(type(error).__name__, error)
print((5e-324).as_integer_ratio() == (1, 2**1074))

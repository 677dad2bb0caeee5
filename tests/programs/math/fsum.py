import math
for numbers in [[], [0.1] * 10, [1e100, 1, -1e100], [2.0**53, 1, 2.0**-100], [2.0**53, 1, -2.0**-100], range(5),
                [math.inf, 1], [math.nan, 1], [math.inf, -math.inf], [1e308, 1e308], ["1"]]:
    try:
        print(math.fsum(numbers))
    except Exception as error:
        print(type(error).__name__, error)

import random
random.seed(9)
for name, arguments in [("uniform", (1, 5)), ("triangular", ()), ("triangular", (0, 10, 2)), ("gauss", (10, 2)),
                        ("normalvariate", (0, 1)), ("lognormvariate", (0, 1)), ("expovariate", (2,)), ("paretovariate", (3,)),
                        ("weibullvariate", (1, 2)), ("gammavariate", (0.5, 2)), ("gammavariate", (1, 2)),
                        ("gammavariate", (4, 2)), ("betavariate", (2, 3)), ("expovariate", (0,)), ("gammavariate", (0, 1))]:
    try:
        print([format(getattr(random, name)(*arguments), ".12g") for _ in range(5)])
    except Exception as error:
        print(type(error).__name__, error)

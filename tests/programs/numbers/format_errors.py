for value, specification in [(1, "s"), (True, "s"), (1, ".2d"), (1, "z"), (1, "+c"), (1, "#c"), (-1, "c"), (1, ",x"), (1.0, "d"),
                             (1.0, ".9999999999f"), (10**400, "f"), (1j, "%"), (1j, "05"), (1j, "=5")]:
    try:
        print(format(value, specification))
    except Exception as error:
        print(type(error).__name__, error)

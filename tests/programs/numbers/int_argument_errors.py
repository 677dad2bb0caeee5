for call in [lambda: int(None), lambda: int([]), lambda: int(1j), lambda: int(5, 10), lambda: int("5", 1),
             lambda: int("5", 37), lambda: int("5", 2.0), lambda: int(base=2)]:
    try:
        print(call())
    except Exception as error:
        print(type(error).__name__, error)

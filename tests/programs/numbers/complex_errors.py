for call in [lambda: complex("1", 2), lambda: complex(1, "2"), lambda: complex(None), lambda: complex(1, []),
             lambda: complex(10**400), lambda: abs(1.7e308 + 1.7e308j)]:
    try:
        print(call())
    except Exception as error:
        print(type(error).__name__, error)

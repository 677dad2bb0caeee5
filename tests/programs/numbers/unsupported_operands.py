x = 1.5
for call in [lambda: ~x, lambda: x & 1, lambda: 10**400 | x, lambda: 1j < 2j, lambda: abs("a"), lambda: divmod("a", 1),
             lambda: 10**400 + x, lambda: 10**400 / 3, lambda: x + None]:
    try:
        print(call())
    except Exception as error:
        print(type(error).__name__, error)

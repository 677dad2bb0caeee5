for n in [0, 127, 128, -128, -129, 65535, 2**70]:
    for length, order, signed in [(1, "big", True), (2, "little", False), (10, "big", True)]:
        try:
            print(n.to_bytes(length, order, signed=signed))
        except Exception as error:
            print(type(error).__name__, error)

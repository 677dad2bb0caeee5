for n in [0, 10, -10, True, 2**70, -2**62, 1.0]:
    try:
        print(bin(n), oct(n), hex(n))
    except Exception as error:
        print(type(error).__name__, error)

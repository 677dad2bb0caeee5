for value in ["", ".", "e5", "1e", "1_.0", "1._0", "0x1", "1,5", "infinit", "--1", b"x", None, 1j, 10**400]:
    try:
        print(float(value))
    except Exception as error:
        print(type(error).__name__, error)

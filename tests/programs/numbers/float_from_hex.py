for text in ["ff", " -0X.8P1 ", "1.00000000000008", "1.000000000000080000001", "1.8p-1075", "1p-1075", "0p" + "9" * 30,
             "1p1024", "1.fffffffffffff8p1023", "", "0x", "1p", "1.g", "nan"]:
    try:
        print(float.fromhex(text))
    except Exception as error:
        print(type(error).__name__, error)

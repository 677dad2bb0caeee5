for text in ["10", "0x_ff", "-0b11", "0o17", "0B1", "00", "010", "0_0", "zz", "0x", "0x-1", "0x__1"]:
    for base in [0, 2, 16, 36]:
        try:
            print(int(text, base))
        except Exception as error:
            print(type(error).__name__, error)

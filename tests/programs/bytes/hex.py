def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: (b"\x01\xab".hex(), b"abc".hex(":"), b"abc".hex(b"-", 2), bytes.fromhex("01 aB")))
attempt(lambda: bytes.fromhex("0g"))
attempt(lambda: bytes.fromhex())

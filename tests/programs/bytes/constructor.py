def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: (bytes(), bytes(2), bytes([65, 255]), bytes("é", "utf-8"), bytes(bytearray(b"a")), bytes(range(3))))
attempt(lambda: bytes("a"))
attempt(lambda: bytes([256]))
attempt(lambda: bytes(-1))
attempt(lambda: bytes(1.5))
attempt(lambda: bytes(b"a", "ascii"))

print(int(bytearray(b"12")), float(bytearray(b"1.5")), int.from_bytes(bytearray(b"\x01\x00"), "big"), str(bytearray(b"a"), "ascii"), ord(bytearray(b"a")))

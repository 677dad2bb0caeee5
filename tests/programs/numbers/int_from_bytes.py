for data in [b"", b"\x01\x02", b"\xff\x00", b"\x80" * 12, [1, 255], bytearray(b"ab")]:
    print(int.from_bytes(data, "big"), int.from_bytes(data, "little", signed=True))
print(bool.from_bytes(b"\x02"), (65).to_bytes())

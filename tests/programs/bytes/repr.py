print(b"a'b", b'a"b', b"'\"", b"\\\t\n\r\x00\x7f\xff", bytearray(b"a"), str(b"a"))

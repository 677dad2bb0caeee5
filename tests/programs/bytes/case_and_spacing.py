data = b"ab \xe9c"
print(data.upper(), data.title(), data.isalpha(), b"12".isdigit(), data.center(9, b"*"), b"-1".zfill(4), data.replace(b" ", b""), data.translate(bytes.maketrans(b"a", b"x"), b"b"))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


data = b" a,b \n c "
print(data.split(), data.split(b","), data.rsplit(None, 1), data.strip(), data.partition(b","), data.splitlines(), b"-".join([b"a", bytearray(b"b")]))
attempt(lambda: b"".join(["a"]))

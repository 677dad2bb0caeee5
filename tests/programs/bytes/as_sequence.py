def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


data = b"abc"
attempt(lambda: (data[0], data[-1:], data[::-1], list(data), 97 in data, b"bc" in data, data * 2, data + bytearray(b"d"), data < b"b", data == "abc"))
attempt(lambda: data[3])
attempt(lambda: "a" in data)
attempt(lambda: 256 in data)
attempt(lambda: data + "d")
try:
    data[0] = 1
except Exception as error:
    print(type(error).__name__, error)

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


data = bytearray(b"abc")
data[0] = 65
data[1:2] = b"xyz"
del data[-1]
data += b"!"
data.append(33)
data.extend([49, 50])
data.insert(0, 62)
data.remove(33)
print(data.pop(), data.reverse(), data, data.upper(), data == bytes(data))
attempt(lambda: data.append(256))
attempt(lambda: hash(data))
attempt(lambda: bytearray().pop())
attempt(lambda: bytearray(1, 2))

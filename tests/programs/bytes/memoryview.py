def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


data = bytearray(b"abcdef")
view = memoryview(data)[1:]
view[0] = 66
view[:0:-2] = b"FD"
print(data, len(view), view[-1], bytes(view[::2]), view[1:3].tolist(), view.hex(), view[:2] == b"Bc", view[9:] == view[:0], view.readonly, view.obj is data)
try:
    memoryview(b"a")[0] = 1
except Exception as error:
    print(type(error).__name__, error)
try:
    view[:2] = b"a"
except Exception as error:
    print(type(error).__name__, error)
with view:
    pass
attempt(lambda: view[0])

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


part = slice(1, None, "step")
print(part, slice(3), part.start, part.stop, part.step, part == slice(1, None, "step"), slice(1) < slice(2))
attempt(lambda: [slice(None, None, -1).indices(4), slice(-9, 9).indices(4)])
attempt(lambda: slice(1).indices(-1))
attempt(lambda: hash(part))

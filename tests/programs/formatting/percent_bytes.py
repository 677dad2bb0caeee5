def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: b"%s %b %d %5.1f %c %r" % (b"a", bytearray(b"b"), 1, 2.25, 65, "é"))
attempt(lambda: b"%s" % "text")
attempt(lambda: b"plain" % "")
attempt(lambda: b"%c" % 1.5)

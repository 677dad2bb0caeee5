def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: "%d|%5d|%-5d|%05d|%+d|% d|%.3d" % ((-4, 4, 4, -4, 4, 4, 4)))
attempt(lambda: "%x|%#X|%#o|%#06x" % (255, 255, 8, 10))
attempt(lambda: "%d %i %d" % (2.9, True, 2**70))
attempt(lambda: "%d" % "1")
attempt(lambda: "%x" % 1.0)

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: "%s|%r|%a" % ("é", "é", "é"))
attempt(lambda: "%5s|%-5s|%.2s|%5.1r" % ("ab", "ab", "abc", "abc"))
attempt(lambda: "%c%c 100%%" % (233, "x"))
attempt(lambda: "%s" % [1])
attempt(lambda: "%s" % ((1, 2),))

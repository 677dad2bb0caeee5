def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: "%(a)s %(b)03d" % {"a": 1, "b": 2})
attempt(lambda: "%*d|%-*d|%.*f" % (4, 1, 4, 2, 1, 2.55))
attempt(lambda: "%s %s" % (1,))
attempt(lambda: "%s" % (1, 2))
attempt(lambda: "%(a)s" % (1,))
attempt(lambda: "%(a)s" % {})
attempt(lambda: "%" % ())
attempt(lambda: "%y" % 1)
attempt(lambda: "plain" % 1)

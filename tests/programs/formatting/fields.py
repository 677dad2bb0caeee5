def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: "{} {}".format(1, 2))
attempt(lambda: "{1}{0}{1}".format("a", "b"))
attempt(lambda: "{x!r} {{}} {0[k]} {1[0]} {1[0].imag}".format({"k": 1}, [2j], x="s"))
attempt(lambda: "{:{}.{}f}".format(2.5, 6, 2))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print(["héllo".index("l"), "héllo".rindex("l"), "abc".index("")])
attempt(lambda: "abc".index("d"))
attempt(lambda: "abc".rindex("a", 1))

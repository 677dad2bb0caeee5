def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: (ord("é"), ord(b"a"), chr(0x1F600), ascii("é€😀")))
attempt(lambda: ord("ab"))
attempt(lambda: ord(1))
attempt(lambda: chr(-1))
attempt(lambda: chr(0x110000))

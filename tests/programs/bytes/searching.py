def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


data = b"banana"
attempt(lambda: (data.find(b"an"), data.rfind(97), data.count(b"a", 2), data.startswith((b"x", b"ba")), data.endswith(b"na")))
attempt(lambda: data.index(b"x"))
attempt(lambda: data.find("a"))

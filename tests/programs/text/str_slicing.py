def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for text in ["abcdef", "aé世🐍bcdéfghijklmnöpqrst"]:
    for step in [None, 2, -1, -3]:
        print([text[a:b:step] for a in (None, 1, -2, 99) for b in (None, 0, 4, -1)])
attempt(lambda: "abc"[::0])

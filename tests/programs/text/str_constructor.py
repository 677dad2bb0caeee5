def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


print([str(), str(1), str(None), str([1, "a"]), str(b"a"), str(object="x")])
print([str(b"caf\xc3\xa9", "utf-8"), str(bytearray(b"a\xff"), errors="replace")])
attempt(lambda: str("a", "utf-8"))
attempt(lambda: str(1, "utf-8"))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for encoding in ["utf-8", "UTF8", "latin-1", "cp1252", "utf-16", "utf-16-be", "utf-8-sig"]:
    data = "aé".encode(encoding)
    print(data, data.decode(encoding))
attempt(lambda: "a".encode("klingon"))

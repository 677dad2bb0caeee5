def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for text in ["", " \t\n", " a b ", "\xa0é\u3000", "\x1fa"]:
    print([text.strip(), text.lstrip(), text.rstrip(None)])
print(["xyaxy".strip("yx"), "éaé".lstrip("é"), "éa.".rstrip(".é"), "aa".strip("a"), "a".strip(""), "abé".strip("aé" * 200)])
attempt(lambda: "a".strip(1))
attempt(lambda: "a".rstrip(b"a"))

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for text in ["hello", "héllo wörld, 世界 and 🐍, twice over"]:
    print([text[i] for i in range(-len(text), len(text))], text[True])
attempt(lambda: "abc"[3])
attempt(lambda: "é"[-2])
attempt(lambda: "abc"["a"])
attempt(lambda: "abc"[1.0])

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for text in ["", " a  b\tc\n", "é\xa0b c"]:
    print(text.rsplit(), text.rsplit(None, 0), text.rsplit(maxsplit=1))
print(["a.b.c".rsplit(".", 1), "aaa".rsplit("aa"), ".é.".rsplit(".")])
attempt(lambda: "a".rsplit(""))

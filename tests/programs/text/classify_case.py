for text in ["", "1", "a1", "A1", "Ab Cd", "Ab cd", "AB", "ǅa"]:
    print(repr(text), text.islower(), text.isupper(), text.istitle())

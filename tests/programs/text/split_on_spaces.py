for text in ["", "  ", " a  b\tc\n", "é\xa0b\u2003c\x1cd"]:
    print(text.split(), text.split(None, 0), text.split(maxsplit=1))

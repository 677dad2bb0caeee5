for text in ["", "\n", "a\nb\r\nc\rd\n\n", "é\u2028b\x85c\x0bd\x1ee"]:
    print(text.splitlines(), text.splitlines(keepends=True))

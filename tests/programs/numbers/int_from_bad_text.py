for text in ["", " ", "-", "+-1", "1.0", "1e3", "_1", "1_", "1__0", "0x10", "1 2", "- 1", "²", "1\0", b"x", "z" * 300]:
    try:
        print(int(text))
    except Exception as error:
        print(type(error).__name__, error)

for text in ["", "a1", "é", "12", "²", "½", "٣", " \t\xa0", "_x", "a\n"]:
    tests = [str.isalpha, str.isalnum, str.isdecimal, str.isdigit, str.isnumeric, str.isspace, str.isidentifier, str.isprintable, str.isascii]
    print(ascii(text), [test.__name__ for test in tests if test(text)])

for text in ["banana", "bánáná"]:
    for part in ["n", text[1:4], "", "x"]:
        print([text.rfind(part, *bounds) for bounds in [(), (2,), (0, -2), (0, 3), (7,), (-10**30, 10**30)]])

print(0 or [] or "last", 1 and "" and 1 / 0, None or 0 and 1, (0 or 2) and 3, "a" if [] else "b" if [0] else "c")

for specification in [".70000f", ".70000e", ".70000g", "#.70000g"]:
    text = format(0.1, specification)
    print(len(text), text[:30], text[-8:])

for specification in ["10", "<12", "+", ".2f", ".1e", ",.1f", ".3", "g", "#"]:
    print([format(z, specification) for z in [0j, 2j, 1 - 2j, 1234.5 + 0.25j]])

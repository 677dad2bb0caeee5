for specification in ["d", "6", "<6", "*^9", "+", " ", "08", ",", "012,", "_b", "#x", "#010X", "#o", "=+8", "n", ".1f", "e", ".0%"]:
    print([format(n, specification) for n in [0, 42, -1234567, 10**20]])
print(format(65, "c"), format(0x3b1, "3c"))

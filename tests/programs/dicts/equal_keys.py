table = {1: "int", 1.0: "float", True: "bool", 2**70: "big", 1 + 0j: "complex"}
print(table, table[float(2**70)], {0.0: 1, -0.0: 2}, {"a": 1, b"a": 2})

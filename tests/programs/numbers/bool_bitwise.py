for a in [False, True, 1]:
    for b in [False, True, 3]:
        print(a & b, a | b, a ^ b)
print(int.__and__(True, True), True.__ror__(False))

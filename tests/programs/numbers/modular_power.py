for modulus in [1, -1, 7, -7, 2**61 - 1, 10**30 + 57, -10**30 - 57]:
    print([pow(base, n, modulus) for base in [2, -3, 10**25] for n in [0, 5, 10**18, 10**22, -1]])
print(pow(base=2, exp=5, mod=7), pow(2, 5, None), (2).__pow__(5, 7))

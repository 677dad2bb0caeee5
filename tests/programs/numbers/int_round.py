for n in [5, 15, 25, -25, 149, 151, 25 * 10**20, 35 * 10**20]:
    print([round(n, places) for places in [None, 3, 0, -1, -2, -21, -400]])

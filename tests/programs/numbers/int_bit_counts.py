for n in [0, 1, -1, 255, 256, -2**62, 2**64, 3**100, True]:
    print(n.bit_length(), n.bit_count())

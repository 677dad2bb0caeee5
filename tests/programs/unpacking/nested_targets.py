(a, b), [c, (d,)], e = "ab", (1, {2}), 3
() = []
print(a, b, c, d, e)

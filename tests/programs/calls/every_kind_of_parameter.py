def f(a, b=2, *rest, c, d=4, **more):
    return a, b, rest, c, d, more
print(f(1, c=3), f(1, 2, 3, 4, c=5, z=6, y=7), f(c=1, b=2, a=3), f(0, c=0, rest=1, more=2), sep="\n")

a, b = float("nan"), float("nan")
print(a == a, a != a, a < 1, 10**30 >= a, a is a, a is b, float(a) is a)
print(a in [a], a in [b], [a] == [a], len({a, a, b}))

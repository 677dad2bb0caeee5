def show(value):
    print(value, end=" ")
    return value
print(show(1) < show(2) < show(3))
print(show(2) < show(1) < show(3))
print(1 < 2 == 2.0 != 3 in [3] is not None, 1 == 1 in [True], not 1 < 0 < 1)

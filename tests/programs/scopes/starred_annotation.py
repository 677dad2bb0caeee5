def f(*rest: *[int]):
    pass
print(f.__annotations__)

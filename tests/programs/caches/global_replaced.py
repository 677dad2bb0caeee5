def step():
    return "old"
for n in range(6):
    print(step(), end=" ")
    if n == 1:
        step = lambda: "new"
    if n == 3:
        globals()["step"] = str

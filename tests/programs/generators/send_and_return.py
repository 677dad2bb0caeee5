def total():
    sum = 0
    while True:
        item = yield sum
        if item is None:
            return sum
        sum += item
for finish in (next, lambda it: it.__next__(), lambda it: it.send(None)):
    it = total()
    print(next(it), it.send(2), it.send(3))
    for _ in range(2):
        try:
            finish(it)
        except StopIteration as stop:
            print(stop.value, stop.args)
try:
    total().send(1)
except Exception as error:
    print(type(error).__name__, error)

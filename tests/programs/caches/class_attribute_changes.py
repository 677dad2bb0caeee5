class Counter:
    count = 0
    def __init__(self):
        Counter.count += 1
print([(Counter().count, Counter.count) for _ in range(4)])

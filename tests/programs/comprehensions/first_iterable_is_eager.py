def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


items, factor = [1, 2], 2
scaled = (item * factor for item in items)
items, factor = [], 10
print(list(scaled))
attempt(lambda: (x for x in 5))
attempt(lambda: type(y for x in [1] for y in 5).__name__)

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Emptier:
    def __eq__(self, other):
        items.clear()
        return False
for search in [lambda: 0 in items, lambda: items.count(0), lambda: items.index(0), lambda: items.remove(0)]:
    items = [Emptier(), 0, 0]
    attempt(search)

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


numbers = {1}
attempt(lambda: (numbers.add(2), numbers.add(2), numbers.discard(9), numbers.remove(1), numbers))
attempt(lambda: numbers.remove(1))
attempt(lambda: numbers.add([]))
attempt(lambda: numbers.pop())
attempt(lambda: numbers.pop())

def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


numbers = {1, 2}
attempt(lambda: [numbers.add(number + 10) for number in numbers])

for part, source in [(slice(1, 3), "x"), (slice(2, 2), (8, 9)), (slice(3, 1), [7]), (slice(None), []), (slice(None, None, -2), "ab"), (slice(None, None, 2), [1]), (slice(1, 2), 5)]:
    items = [0, 1, 2, 3]
    try:
        items[part] = source
        print(items)
    except Exception as error:
        print(type(error).__name__, error)

for part in [slice(1, 3), slice(None, None, 2), slice(None, None, -3), slice(4, 2), slice(None)]:
    items = list(range(7))
    del items[part]
    print(items)

for source in [(1,), [1, 2, 3], "abc", iter([]), 5, None]:
    try:
        a, b = source
    except Exception as error:
        print(type(error).__name__, error)

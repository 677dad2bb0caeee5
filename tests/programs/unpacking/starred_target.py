for source in ["ab", range(5), iter([1, 2, 3]), [1]]:
    try:
        first, *middle, last = source
        print(first, middle, last)
    except Exception as error:
        print(type(error).__name__, error)

for x in [1, 10**30, True, 1.5, 1j]:
    for divide in [lambda: x / 0, lambda: x // 0, lambda: x % 0, lambda: divmod(x, 0), lambda: x / 0.0]:
        try:
            print(divide())
        except Exception as error:
            print(type(error).__name__, error)

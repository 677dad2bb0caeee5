for arguments in [(2, 3, 0), (2, -1, 4), (0, -1, 5), (2.0, 3, 5), (2, 3, 5.0), (1j, 2, 3), ("a", 2, 3)]:
    try:
        print(pow(*arguments))
    except Exception as error:
        print(type(error).__name__, error)

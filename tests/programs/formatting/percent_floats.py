def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


attempt(lambda: "%f|%.2f|%8.3f|%-8.1f|%08.2f|%.0f" % (1, 2.675, 3.14159, 2.5, -1.5, 2.5))
attempt(lambda: "%e|%.2E|%g|%g|%#g" % (12345.678, 0.00012, 1e-5, 100000.0, 1.0))
attempt(lambda: "%f" % None)

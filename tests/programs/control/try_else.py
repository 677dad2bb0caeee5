for divisor in (1, 0):
    try:
        1 / divisor
    except (KeyError, ArithmeticError):
        print("except")
    else:
        print("else")
    finally:
        print("finally")

def fail(number):
    try:
        raise ValueError(number) from KeyError("why")
    except ValueError as error:
        return error


wide = ExceptionGroup("wide", [OSError(number) for number in range(17)])
raise ExceptionGroup("outer", [fail(1), wide])

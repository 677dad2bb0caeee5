for error in [OSError(), OSError("text"), OSError(2, "Gone"), OSError(13, "No", "f"), IOError(999, "Odd"), FileExistsError(2, "x")]:
    print(repr(error), "|", error, "|", error.errno, error.strerror, error.filename)
print(IOError is OSError, EnvironmentError)

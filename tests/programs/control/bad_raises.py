try:
    raise "text"
except Exception as error:
    print(type(error).__name__, error)
try:
    raise int
except Exception as error:
    print(type(error).__name__, error)
try:
    raise KeyError from 1
except Exception as error:
    print(type(error).__name__, error)
try:
    try:
        raise KeyError
    except "text":
        pass
except TypeError as error:
    print(error, repr(error.__context__))

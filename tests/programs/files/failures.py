try:
    open("no such file.txt")
except Exception as error:
    print(type(error).__name__, error)
try:
    open("no such directory/file.txt", "w")
except Exception as error:
    print(type(error).__name__, error)
try:
    open(".")
except Exception as error:
    print(type(error).__name__, error)
try:
    open("failures.txt", "q")
except Exception as error:
    print(type(error).__name__, error)
try:
    open("failures.txt", "rw")
except Exception as error:
    print(type(error).__name__, error)
try:
    open("failures.txt", "wb", encoding="utf-8")
except Exception as error:
    print(type(error).__name__, error)
try:
    open("nul\0")
except Exception as error:
    print(type(error).__name__, error)
try:
    open(None)
except Exception as error:
    print(type(error).__name__, error)
with open("failures.txt", "w") as file:
    try:
        file.read()
    except Exception as error:
        print(type(error).__name__, error)
    try:
        file.write(1)
    except Exception as error:
        print(type(error).__name__, error)
    try:
        file.seek(-1)
    except Exception as error:
        print(type(error).__name__, error)
try:
    open("failures.txt", "x")
except Exception as error:
    print(type(error).__name__, error)
try:
    open("no such file.txt")
except IOError as error:
    print(error.errno, error.strerror, error.filename, error.args)

import sys
print([sys.stdin.readline(), input(), sys.stdin.read(2), next(sys.stdin)], sys.stdin.readlines(), repr(sys.stdin.read()))
try:
    sys.stdin.write("x")
except Exception as error:
    print(type(error).__name__, error)
try:
    sys.stdout.read()
except Exception as error:
    print(type(error).__name__, error)

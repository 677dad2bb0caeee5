import sys
def current(): return sys.exc_info()
print(current())
try:
    raise KeyError(1)
except KeyError as error:
    kind, value, traceback = current()
    print(kind, value is error, traceback.tb_lineno, sys.exception() is error)
print(current())

def inner(): raise ValueError
def outer(): inner()
try:
    outer()
except ValueError as error:
    row = error.__traceback__
    other = KeyError().with_traceback(row)
    while row:
        print(row.tb_frame.f_code.co_name, row.tb_lineno)
        row = row.tb_next
print(type(other.__traceback__), other.with_traceback(None).__traceback__)
try:
    other.with_traceback(1)
except Exception as error:
    print(type(error).__name__, error)

# Calls cost both machines about the same.
# Compare this with the loop example: the
# register machine gains less here.

def fib(n):
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)

print(fib(22))

numbers = iter(range(9))
try:
    a, b = numbers
except Exception as error:
    print(type(error).__name__, error)
print(next(numbers))

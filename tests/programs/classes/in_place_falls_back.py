class Total:
    def __iadd__(self, other):
        return NotImplemented
    def __add__(self, other):
        return "add"
total = Total()
total += 1
print(total)
total = Total()
try:
    total -= 1
except Exception as error:
    print(type(error).__name__, error)

class Memo:
    def __init__(self, function):
        self.function, self.known = function, {}
    def __call__(self, *arguments):
        if arguments not in self.known:
            self.known[arguments] = self.function(*arguments)
        return self.known[arguments]
@Memo
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)
print(fibonacci(100))

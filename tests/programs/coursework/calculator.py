OPERATORS = {"+": (1, lambda a, b: a + b), "-": (1, lambda a, b: a - b), "*": (2, lambda a, b: a * b), "/": (2, lambda a, b: a / b), "^": (3, pow)}


def tokens(text):
    i = 0
    while i < len(text):
        start, i = i, i + 1
        if text[start].isalnum():
            while text[i:i + 1].isalnum() or text[i:i + 1] == ".":
                i += 1
        if not text[start].isspace():
            yield text[start:i]


class Parser:
    def __init__(self, text):
        self.tokens = tokens(text)
        self.token = next(self.tokens, None)

    def take(self):
        token, self.token = self.token, next(self.tokens, None)
        return token

    def expression(self, level=1):
        left = self.atom()
        while OPERATORS.get(self.token, (0,))[0] >= level:
            operator = self.take()
            left = operator, left, self.expression(OPERATORS[operator][0] + (operator != "^"))
        return left

    def atom(self):
        token = self.take()
        if token is None:
            raise SyntaxError("unexpected end")
        if token == "(":
            inner = self.expression()
            assert self.take() == ")", "expected )"
            return inner
        if token.isidentifier():
            return token
        try:
            return int(token)
        except ValueError:
            return float(token)


def evaluate(tree, **variables):
    if isinstance(tree, tuple):
        operator, *operands = tree
        return OPERATORS[operator][1](*(evaluate(each, **variables) for each in operands))
    return variables[tree] if type(tree) is str else tree


for text in ["1 + 2 * 3", "2 ^ 3 ^ 4", "(x - 1.5) / 4", "1 / (x - 7)", "y", "(1", "2 *", "1.2.3"]:
    try:
        tree = Parser(text).expression()
        print(text.ljust(14), tree, "=", evaluate(tree, x=7))
    except Exception as error:
        print(text.ljust(14), repr(error))

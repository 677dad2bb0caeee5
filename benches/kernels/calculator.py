# A scanner and a recursive-descent parser over characters.
class Parser:
    def __init__(self, text):
        self.tokens = []
        self.position = 0
        number = ""
        for letter in text + " ":
            if letter.isdigit():
                number += letter
                continue
            if number != "":
                self.tokens.append(int(number))
                number = ""
            if letter in "+-*()":
                self.tokens.append(letter)

    def peek(self):
        return self.tokens[self.position] if self.position < len(self.tokens) else None

    def take(self):
        token = self.peek()
        self.position += 1
        return token

    def sum(self):
        value = self.product()
        while self.peek() in ("+", "-"):
            value = value + self.product() if self.take() == "+" else value - self.product()
        return value

    def product(self):
        value = self.atom()
        while self.peek() == "*":
            self.take()
            value *= self.atom()
        return value

    def atom(self):
        token = self.take()
        if token == "(":
            token = self.sum()
            self.take()
        return token

def main():
    print(sum(Parser("(12 + %d) * 3 - 45 * (6 + 78 * (9 - 1))" % n).sum() for n in range(15000)))

main()

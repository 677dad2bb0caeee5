# Classes with inheritance, class attributes, global counters and exceptions.
class Overdrawn(Exception):
    def __init__(self, amount):
        super().__init__("overdrawn")
        self.amount = amount

class Account:
    fee = 1

    def __init__(self, balance):
        self.balance = balance
        self.count = 0

    def deposit(self, amount):
        self.balance += amount
        self.count += 1

    def withdraw(self, amount):
        if amount + self.fee > self.balance:
            raise Overdrawn(amount)
        self.deposit(-amount - self.fee)

class Savings(Account):
    fee = 2

    def deposit(self, amount):
        Account.deposit(self, amount + 1)

refused = 0

def transfer(source, target, amount):
    global refused
    try:
        source.withdraw(amount)
        target.deposit(amount)
    except Overdrawn as error:
        refused += error.amount

def main():
    accounts = [(Savings if i % 3 else Account)(500) for i in range(50)]
    for i in range(250000):
        transfer(accounts[i % 50], accounts[i * 7 % 49], i % 90)
    print(refused)

main()

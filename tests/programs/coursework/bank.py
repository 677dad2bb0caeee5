class InsufficientFunds(Exception):
    def __init__(self, account, amount):
        super().__init__(f"{account.owner} cannot withdraw {amount:,.2f}")
        self.shortfall = amount - account.balance


class Account:
    next_number = 1000

    def __init__(self, owner, balance=0.0):
        self.owner, self._balance, self.history = owner.title(), balance, []
        self.number = Account.next_number
        Account.next_number += 1

    @property
    def balance(self):
        return self._balance

    def deposit(self, amount):
        if amount <= 0:
            raise ValueError("amount must be positive, got %r" % amount)
        self._balance += amount
        self.history.append(("deposit", amount))

    def withdraw(self, amount):
        if amount > self.available():
            raise InsufficientFunds(self, amount)
        self._balance -= amount
        self.history.append(("withdraw", -amount))

    def available(self):
        return self._balance

    def __str__(self):
        return "{0.number:06d} {1:<10}{0.owner:.<16}{0.balance:>12,.2f}".format(self, type(self).__name__)


class Savings(Account):
    RATE = 0.035

    def month_end(self):
        self.deposit(round(self.balance * self.RATE / 12, 2))


class Checking(Account):
    def __init__(self, *arguments, overdraft=100, **options):
        Account.__init__(self, *arguments, **options)
        self.overdraft = overdraft

    def available(self):
        return super().available() + self.overdraft


accounts = [Savings("ada lovelace", 12000), Checking("alan turing", balance=50, overdraft=25)]
for account, amount in zip(accounts * 2, [1500.5, 70, -3, 10]):
    try:
        (account.withdraw if amount > 0 else account.deposit)(amount)
    except InsufficientFunds as error:
        print(error, "- short by", error.shortfall)
    except ValueError as error:
        print("Error:", error)
for month in range(12):
    for account in filter(lambda each: hasattr(each, "month_end"), accounts):
        account.month_end()
print(*sorted(accounts, key=lambda each: each.balance), sep="\n")
print(accounts[0].history[-2:])

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from decimal import ROUND_HALF_EVEN, Decimal


class Overdrawn(Exception):
    pass


@dataclass
class Account:
    owner: str
    balance: Decimal = Decimal("0.00")
    history: list[Decimal] = field(default_factory=list, repr=False)

    def add(self, amount: str | Decimal, /) -> Account:
        if self.balance + Decimal(amount) < 0:
            raise Overdrawn(f"{self.owner} has only {self.balance:,.2f}")
        self.balance += Decimal(amount)
        self.history.append(Decimal(amount))
        return self


if __name__ == "__main__":
    account = Account("Ada").add("1200.10").add("-0.35")
    account.add((account.balance * Decimal("0.0325")).quantize(Decimal(".01"), ROUND_HALF_EVEN))
    print(account, asdict(account))
    try:
        account.add("-5000")
    except Overdrawn as error:
        print(repr(error))

from typing import Callable
from unittest import mock


def advice(temperature: Callable[[str], float], town: str) -> str:
    return "coat" if temperature(town) < 10 else "shirt"


def ask() -> str:
    return input("Town? ").title()


if __name__ == "__main__":
    thermometer = mock.Mock(side_effect=[4, 21])
    with mock.patch(f"{__name__}.input", create=True, return_value="oslo"):
        print(advice(thermometer, ask()), advice(thermometer, "Rome"), thermometer.call_args_list)

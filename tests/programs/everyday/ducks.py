from functools import singledispatch
from typing import Any, Iterable, Protocol, Sized, get_args, get_type_hints, runtime_checkable


@runtime_checkable
class Quacks(Protocol):
    def quack(self) -> str: ...


class Duck:
    def quack(self, times: "int | None" = None) -> str:
        return "quack"


@singledispatch
def describe(thing: Any) -> str:
    return "a duck" if isinstance(thing, Quacks) else "a thing"


@describe.register
def _(thing: int | float) -> str:
    return "a number"


if __name__ == "__main__":
    print([describe(it) for it in (Duck(), 2.5, True, "x")], isinstance(Duck(), (Iterable, Sized)))
    print(get_type_hints(Duck.quack), get_args(dict[str, list[int]]))

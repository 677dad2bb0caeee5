def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def f(a: list[int], b: dict[str, list[int]], c: tuple[int, ...] | None, d: type[int], e: set[str] = None) -> frozenset[int]:
    return a
class Stack(list[int]):
    pass
print(f([1], {}, None, int), Stack([1]), list[int]("a"))
attempt(lambda: int[0])
attempt(lambda: str[0])
attempt(lambda: range[0])

from functools import cache, lru_cache, partial, reduce, wraps
from typing import Callable, ParamSpec, TypeVar

P, R = ParamSpec("P"), TypeVar("R")


def announced(function: Callable[P, R]) -> Callable[P, R]:
    @wraps(function)
    def inner(*arguments: P.args, **keywords: P.kwargs) -> R:
        print(function.__name__, arguments, keywords)
        return function(*arguments, **keywords)

    return inner


@cache
def fibonacci(n: int) -> int:
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


@lru_cache(maxsize=2)
@announced
def scale(number: int, by: int = 2) -> int:
    """Multiplies."""
    return number * by


if __name__ == "__main__":
    print(fibonacci(90), fibonacci.cache_info())
    print(list(map(partial(scale, by=3), [1, 2, 1, 3, 2])), scale.__doc__, reduce(max, [1, 3, 2]))

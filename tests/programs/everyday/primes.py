from itertools import accumulate, combinations, count, islice, pairwise, takewhile
from operator import itemgetter, mul
from typing import Iterator


def primes() -> Iterator[int]:
    """
    >>> list(islice(primes(), 5))  # doctest: +ELLIPSIS
    [2, 3, ..., 11]
    >>> next(primes())
    1
    """
    found: list[int] = []
    for number in count(2):
        if all(number % it for it in takewhile(lambda it: it * it <= number, found)):
            found.append(number)
            yield number


if __name__ == "__main__":
    import doctest

    some = list(islice(primes(), 10))
    print(
        max(((b - a, a) for a, b in pairwise(some)), key=itemgetter(0)),
        list(accumulate(some, mul))[-1],
    )
    print([pair for pair in combinations(some, 2) if sum(pair) == 24])
    doctest.run_docstring_examples(primes.__doc__, globals(), name="primes")

import gc
import timeit
from typing import MutableSequence


def insertion_sort(items: MutableSequence[int]) -> MutableSequence[int]:
    for end in range(1, len(items)):
        while end and items[end - 1] > items[end]:
            items[end - 1], items[end] = items[end], items[end - 1]
            end -= 1
    return items


if __name__ == "__main__":
    gc.collect()
    times = timeit.repeat("insertion_sort([3, 1, 2])", globals=globals(), number=5, repeat=2)
    times.append(
        timeit.timeit("sort([2, 1])", "from __main__ import insertion_sort as sort", number=3)
    )
    print([type(it) for it in times], insertion_sort([3, 1, 2]), gc.isenabled())

# Each loop runs long enough to take the quick paths, and then something changes under it.
def attempt(function):
    try:
        print(function())
    except Exception as error:
        print(type(error).__name__, error)

def zip_of_one_iterator():
    items = iter(range(9))
    return [pair for pair in zip(items, items)], list(items)

def zip_takes_from_the_first_before_the_second_ends():
    long, short = iter([1, 2, 3, 4]), iter("ab")
    return [pair for pair in zip(long, short)], list(long)

def strict_zip():
    return [pair for pair in zip((1, 2, 3), "ab", strict=True)]

def count_outgrows_a_word():
    return [pair for pair in enumerate("abé€c", 2 ** 62 - 2)]

def enumerated_list_grows():
    items = [1]
    for index, item in enumerate(items):
        if index < 5:
            items.append(2 * item)
    return items

def reversed_list_shrinks():
    items, seen = list(range(8)), []
    for item in reversed(items):
        seen.append(item)
        if item == 5:
            del items[2:]
    return seen

def dict_with_holes():
    squares = {key: key * key for key in range(12)}
    for key in (0, 4, 5, 11):
        del squares[key]
    return [key for key in squares], [item for item in squares.items()], [v for v in reversed(squares.values())]

def dict_grows():
    squares = {1: 1, 2: 4, 3: 9}
    for key, value in squares.items():
        squares[value] = 0

def set_with_gaps():
    members = set(range(200))
    members -= set(range(3, 190))
    return [member for member in members]

def set_shrinks():
    members = set(range(5))
    for member in members:
        members.discard(4)

def sums():
    return sum([1, 2 ** 62, 2 ** 62]), sum([1, 0.5, True], 2), sum([[1], [2]], []), sum([], 0.5)

def lists_that_start_alike():
    nan, start = float("nan"), list(range(20))
    return start + [1] < start + [2], start < start + [0], start + [nan] == start + [nan], start + [1] == start + [1.0]

attempt(zip_of_one_iterator)
attempt(zip_takes_from_the_first_before_the_second_ends)
attempt(strict_zip)
attempt(count_outgrows_a_word)
attempt(enumerated_list_grows)
attempt(reversed_list_shrinks)
attempt(dict_with_holes)
attempt(dict_grows)
attempt(set_with_gaps)
attempt(set_shrinks)
attempt(sums)
attempt(lists_that_start_alike)

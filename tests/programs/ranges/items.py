for numbers in [range(0), range(3), range(5, 2), range(5, 0, -2), range(-3, 4, 3)]:
    print(list(numbers), list(reversed(numbers)), len(numbers), bool(numbers), numbers.start, numbers.stop, numbers.step)

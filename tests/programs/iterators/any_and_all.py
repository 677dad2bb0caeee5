numbers = iter([0, 2, 0, 3])
print(any([]), all([]), any(numbers), all(numbers), list(numbers))

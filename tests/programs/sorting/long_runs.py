numbers = [n * 7919 % 211 for n in range(200)] + list(range(70)) + list(range(70, 0, -1))
ordered = sorted(enumerate(numbers), key=lambda pair: pair[1] // 10)
print(ordered[::23], sorted(numbers)[::23])

# Containers keep their items in a cell while those are few, and elsewhere once they are many.
def checksum(items):
    total = 0
    for item in items:
        total = (total * 31 + int(item)) % 1000003
    return total


for size in [0, 1, 3, 4, 8, 9, 31, 32, 87, 88, 131, 132, 263, 264, 700]:
    texts = [str(number) for number in range(size)]
    grown = texts[:]
    grown[size // 2 : size // 2] = texts
    grown += grown
    grown.insert(0, "7")
    del grown[1::3]
    del grown[: size // 3]
    table = dict.fromkeys(texts)
    for text in texts[::2]:
        del table[text]
    table.update((text + "0", None) for text in texts)
    copy = table.copy()
    table.clear()
    numbers = set(range(0, 5 * size, 5))
    rest = numbers - {10, 20}
    numbers ^= set(range(size))
    print(size, checksum(grown), checksum(copy), checksum(numbers), checksum(rest), len(table))

table = {}
for number in range(300):
    table[number] = number
    if number % 50:
        del table[number - 1]
print(table, len(table), 298 in table)

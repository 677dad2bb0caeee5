class Key:
    def __init__(self, number):
        self.number = number
    def __hash__(self):
        return 7
    def __eq__(self, other):
        return self.number == other.number
table = {Key(number): number for number in range(12)}
del table[Key(3)]
print([table.get(Key(number)) for number in (0, 3, 11, 12)])

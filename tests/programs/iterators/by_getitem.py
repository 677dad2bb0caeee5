class Squares:
    def __getitem__(self, index):
        if index > 3:
            raise IndexError
        return index * index
    def __len__(self):
        return 4
print(list(Squares()), 4 in Squares(), list(reversed(Squares())), max(Squares()))

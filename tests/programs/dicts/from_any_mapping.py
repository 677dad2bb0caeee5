class Squares:
    def keys(self):
        return [2, 3]
    def __getitem__(self, key):
        return key * key
class Named:
    def keys(self):
        return ["sep"]
    def __getitem__(self, key):
        return "-"
print(dict(Squares()), {**Squares(), 1: 1})
print(1, 2, **Named())

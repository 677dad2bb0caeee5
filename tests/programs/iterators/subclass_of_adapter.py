class Numbered(enumerate):
    def skip(self):
        next(self)
        return self
print(list(Numbered("abc").skip()))

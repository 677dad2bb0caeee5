class Base:
    def __add__(self, other):
        return "base add"
    def __lt__(self, other):
        return "base lt"
class Child(Base):
    def __radd__(self, other):
        return "child radd"
    def __gt__(self, other):
        return "child gt"
print(Base() + Child(), Child() + Base(), 1 + Child(), Base() < Child(), 1 < Child())

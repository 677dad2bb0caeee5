class Box:
    def __class_getitem__(cls, item): return cls.__name__, item
class Plain: pass
print(Box[int])
try:
    Plain[int]
except Exception as error:
    print(type(error).__name__, error)

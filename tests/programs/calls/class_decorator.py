registry = {}
def register(cls):
    registry[cls.__name__] = cls
    return len(registry)
@register
class Shape:
    pass
print(Shape, registry)

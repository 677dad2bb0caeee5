import shapes
import shapes as again


def inner():
    import shapes
    return shapes


print(shapes is again is inner(), __name__)

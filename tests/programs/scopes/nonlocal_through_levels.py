def outer():
    total = 0
    def middle():
        def inner(step):
            nonlocal total
            total += step
        return inner
    add = middle()
    add(2)
    add(3)
    return total
print(outer(), outer())

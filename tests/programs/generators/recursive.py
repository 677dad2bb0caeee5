def permutations(items):
    if not items:
        yield ""
    for i, item in enumerate(items):
        for rest in permutations(items[:i] + items[i + 1:]):
            yield item + rest
print(*permutations("abc"))

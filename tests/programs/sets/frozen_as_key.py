nested = {frozenset([1, 2]), frozenset([2, 1]), frozenset()}
print(len(nested), {1, 2} in nested, nested.remove(set()), nested, hash(frozenset([1, 2])))

class Bag(set):
    pass
class Fixed(frozenset):
    pass
print(Bag([1]), Bag(), Bag([1]) | {2}, Fixed([1]), Fixed([1]) in {frozenset([1])}, Bag([1]).copy())

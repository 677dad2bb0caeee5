numbers = alias = {1, 2, 3}
numbers |= {4, 5}
numbers &= {2, 3, 4, 5}
numbers -= {2}
numbers ^= {5, 6}
print(alias)
for update in [numbers.update, numbers.symmetric_difference_update, numbers.difference_update, numbers.intersection_update]:
    print(update([3, 7]), alias)

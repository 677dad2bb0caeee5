items = [1]
iterator = iter(items)
print(list(iterator), items.append(2), list(iterator))

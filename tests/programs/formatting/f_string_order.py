items = []
print(f"{items} {items.append(1)} {items} {items.pop():{len(items) + 2}}")

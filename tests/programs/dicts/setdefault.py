groups = {}
for word in ["ab", "c", "de"]:
    groups.setdefault(len(word), []).append(word)
print(groups.setdefault(0), groups)

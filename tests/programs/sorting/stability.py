words = "pear fig plum kiwi yam apple".split()
print(sorted(words, key=len), sorted(words, key=len, reverse=True), sorted([1.0, True, 1, 0]))

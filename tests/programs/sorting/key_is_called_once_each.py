print(sorted("cab", key=lambda letter: print(letter) or letter), sorted([2, 1], key=None))

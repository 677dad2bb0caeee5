for items in [[3, -1, 2**70, 0], [2.5, 1, True, -0.5], ["b", "B", "é", "", "ab"], [(2, "a"), (1, "b"), (1, "a")], [[2], [], [1, 5]], [b"b", b"a"]]:
    print(sorted(items), sorted(items, reverse=True))

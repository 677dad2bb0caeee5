print(["aaaa".count("aa"), "éaé".count("é"), "éaé".count(""), "abc".count("", 3), "abc".count("", 4)])
print(["banana".count("a", 2, -1), ("ab" * 100).count("ba"), "".count("a")])

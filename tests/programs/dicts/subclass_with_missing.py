class Tally(dict):
    def __missing__(self, key):
        return 0
tally = Tally(z=1)
for letter in "abca":
    tally[letter] += 1
print(tally, tally["q"], tally.get("q"), "q" in tally, type(tally.copy()).__name__, type(Tally.fromkeys("a")).__name__)
print("{a}{q}".format_map(tally), "%(q)s" % tally)

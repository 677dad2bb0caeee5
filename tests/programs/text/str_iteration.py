letters = iter("aé🐍")
print([next(letters), list(letters), list(letters), list(reversed("aé🐍"))])

import string
print(string.ascii_letters, string.hexdigits, string.punctuation, len(string.printable), string.capwords(" two  WORDS"), string.capwords("a-b", "-"))

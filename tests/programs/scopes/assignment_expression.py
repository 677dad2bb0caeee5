def scan(words):
    lengths = [size for word in words if (size := len(word)) > 1]
    while (word := words.pop()) != "a":
        print(word)
    return lengths, size
print(scan(["a", "bcd", "ef"]))

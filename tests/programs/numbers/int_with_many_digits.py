n = 7 ** 5000
text = str(n)
print(len(text), text[:20], text[-20:], int(text) == n, int("-" + text) == -n, int(hex(n), 16) == n)

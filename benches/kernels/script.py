# Loops at the top level, where every variable is a global.
total = 0
x = 0.0
i = 0
while i < 600000:
    if i % 3 == 0:
        total += i * 2
    x = x * 0.5 + i
    i += 1
squares = []
for n in range(400000):
    squares.append(n * n % 1000)
    total += squares[n]
print(total, x)

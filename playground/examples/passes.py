# Open Inside to see this after each pass,
# or switch the passes off one by one and
# watch the Mamba pane.

def steps(n):
    count = 0
    while n != 1:
        if n % 2 == 0:
            n = n // 2
        else:
            n = 3 * n + 1
        count += 1
    return count

print(steps(27))

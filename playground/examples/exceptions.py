# casm runs SETUP_EXCEPT to enter a try.
# Mamba has a table, and runs nothing.
# Run this, and click the traceback.

def mean(words):
    numbers = []
    for word in words:
        try:
            numbers.append(int(word))
        except ValueError:
            print("skipping", word)
    return sum(numbers) / len(numbers)

print(mean(["4", "five", "6"]))
print(mean(["none"]))

# input() asks you below. Lines in the Input
# box are read first, and go into a link.

import random

secret = random.randint(1, 20)
while (guess := int(input("Guess: "))) != secret:
    print("Higher" if guess < secret else "Lower")
print("Yes!")

# Characters one at a time: a cipher, a hash, palindromes and letter counts.
def shift(text, key):
    letters = []
    for letter in text:
        if "a" <= letter <= "z":
            letters.append(chr((ord(letter) - 97 + key) % 26 + 97))
        else:
            letters.append(letter)
    return "".join(letters)

def is_palindrome(word):
    i, j = 0, len(word) - 1
    while i < j:
        if word[i] != word[j]:
            return False
        i += 1
        j -= 1
    return True

def main():
    text = "never odd or even is a level sentence said the civic madam " * 20
    counts = {}
    check = 0
    for key in range(400):
        coded = shift(text, key)
        for letter in coded:
            check = (check * 33 ^ ord(letter)) & 0xFFFFFFFF
        for word in coded.split():
            if is_palindrome(word):
                if word in counts:
                    counts[word] += 1
                else:
                    counts[word] = 1
    print(check, sorted(counts.items())[0])

main()

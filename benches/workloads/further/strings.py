# Building text by formatting, joining and adding, and taking it apart again.
def record(number):
    fields = []
    for i in range(6):
        fields.append("item%d=%d" % (i, number * (i + 7) % 1000 * 111))
    return ",".join(fields)

def run_lengths(text):
    encoded = ""
    last = text[0]
    count = 0
    for letter in text:
        if letter == last:
            count += 1
        else:
            encoded += last + str(count)
            last = letter
            count = 1
    return encoded + last + str(count)

def main():
    length = 0
    total = 0
    mirrored = 0
    for number in range(int(input(""))):
        line = record(number)
        length += len(run_lengths(line.upper().replace("ITEM", "#")))
        for field in line.split(","):
            digits = field[field.find("=") + 1:]
            total += int(digits)
            if digits == digits[::-1]:
                mirrored += 1
    print(length, total, mirrored)

main()

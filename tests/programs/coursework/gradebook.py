ROWS = """name,quiz,midterm,final
Zoë Müller, 88, 92.5, 79
bob smith,54,,61
Chen Wei,100,97,99
Dee,70,abc,65
"""
WEIGHTS = dict(quiz=0.2, midterm=0.3, final=0.5)


def load(path):
    students = {}
    with open(path, encoding="utf-8") as file:
        header = next(file).rstrip().split(",")[1:]
        for number, line in enumerate(file, 2):
            name, *fields = map(str.strip, line.split(","))
            try:
                marks = [float(field or 0) for field in fields]
            except ValueError as error:
                print(f"line {number}: {error}")
                continue
            students[name.title()] = dict(zip(header, marks))
    return students


def letter(score):
    for grade, least in zip("ABCD", range(90, 0, -10)):
        if score >= least:
            return grade
    return "F"


def statistics(values):
    values = sorted(values)
    mean, (half, odd) = sum(values) / len(values), divmod(len(values), 2)
    median = values[half] if odd else sum(values[half - 1:half + 1]) / 2
    return mean, median, (sum((value - mean) ** 2 for value in values) / len(values)) ** 0.5


def main():
    with open("marks.csv", "w", encoding="utf-8") as file:
        file.write(ROWS)
    totals = {name: sum(WEIGHTS[part] * mark for part, mark in marks.items()) for name, marks in load("marks.csv").items()}
    print(" Results ".center(40, "="))
    for rank, (name, total) in enumerate(sorted(totals.items(), key=lambda item: -item[1]), start=1):
        print("%2d. %-12s %6.2f %s %s" % (rank, name, total, letter(total), "#" * int(total // 10)))
    print("mean {:.1f}, median {:.1f}, deviation {:.3g}".format(*statistics(totals.values())))
    print(f"passed: {sum(total >= 60 for total in totals.values()) / len(totals):.0%}")


if __name__ == "__main__":
    main()

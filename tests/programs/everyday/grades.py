import csv
import io
import statistics
import sys

SHEET = 'name,mark\n"Hopper, G.",91\nKnuth,78.5\n"Ken ""dmr"" T",85\n'


def main() -> None:
    rows = list(csv.DictReader(io.StringIO(SHEET)))
    marks = [float(row["mark"]) for row in rows]
    print(
        statistics.mean(marks),
        statistics.median(marks),
        statistics.stdev(marks),
        statistics.quantiles(marks),
    )
    writer = csv.DictWriter(sys.stdout, ["mark", "name"], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)


if __name__ == "__main__":
    main()

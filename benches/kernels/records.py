# Small dicts and lists made and dropped, with formatted text.
def main():
    groups = {}
    size = 0
    for i in range(100000):
        record = {"id": i, "name": "user" + str(i % 1000), "scores": [i % 7, i % 11, i % 13]}
        groups.setdefault(record["name"], []).append(sum(record["scores"]))
        size += len("{} {:>5}".format(record["name"], record["id"])) + len(f"{i / 8:.2f}")
    best = sorted(groups, key=lambda name: (-sum(groups[name]), name))
    print(size, best[:2])

main()

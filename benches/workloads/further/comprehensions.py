# Comprehensions and generator expressions feeding sum, zip, enumerate, max and sorted.
def report(turn):
    prices = [(i * i + turn) % 101 + 1 for i in range(200)]
    counts = [(i * 7 + turn) % 13 for i in range(200)]
    revenue = sum(price * count for price, count in zip(prices, counts))
    sold = [(i, prices[i] * count) for i, count in enumerate(counts) if count > 0]
    ranked = sorted(sold, key=lambda sale: sale[0] - 1000 * sale[1])
    ranks = {sale[0]: rank for rank, sale in enumerate(ranked)}
    distinct = len({price % 50 for price in prices})
    return revenue + distinct + max(prices) + sum([i * ranks[i] for i in ranks if i % 3 == 0])

def main():
    check = 0
    for turn in range(int(input(""))):
        check = (check * 31 + report(turn)) % 1000003
    print(check)

main()

class Card:
    def __init__(self, rank):
        self.rank = rank
    def __lt__(self, other):
        return self.rank < other.rank
cards = [Card(2), Card(3), Card(1)]
print([card.rank for card in sorted(cards)], max(cards).rank, min(cards).rank)

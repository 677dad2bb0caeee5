import random


class Card:
    RANKS, SUITS = [*map(str, range(2, 11)), *"JQKA"], "♣♦♥♠"

    def __init__(self, rank, suit):
        self.rank, self.suit = rank, suit

    def __repr__(self):
        return self.RANKS[self.rank] + self.SUITS[self.suit]

    def __lt__(self, other):
        return (self.rank, self.suit) < (other.rank, other.suit)


class Deck(list):
    def __init__(self):
        list.__init__(self, (Card(rank, suit) for suit in range(4) for rank in range(13)))
        random.shuffle(self)

    def deal(self, count):
        hand, self[-count:] = self[-count:], []
        return sorted(hand, reverse=True)


def name(hand):
    ranks = [card.rank for card in hand]
    shape = tuple(sorted((ranks.count(rank) for rank in set(ranks)), reverse=True))
    if len({card.suit for card in hand}) == 1:
        return "flush"
    if len(shape) == 5 and max(ranks) - min(ranks) == 4:
        return "straight"
    return {(4, 1): "four", (3, 2): "full house", (3, 1, 1): "three", (2, 2, 1): "two pair", (2, 1, 1, 1): "pair"}.get(shape, "high card")


random.seed(2024)
deck, tally = Deck(), {}
while len(deck) >= 5:
    hand = deck.deal(5)
    tally[name(hand)] = tally.get(name(hand), 0) + 1
    print(f"{str(hand)[1:-1]:24}{name(hand)}")
print(deck, tally, random.choice(deck), [random.randint(1, 6) for _ in range(5)])

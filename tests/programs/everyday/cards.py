from enum import Enum, IntEnum, auto, unique
from itertools import groupby, product
from typing import NamedTuple

Rank = IntEnum("Rank", "JACK QUEEN KING ACE", start=11)


@unique
class Suit(Enum):
    HEARTS = auto()
    SPADES = auto()

    def __str__(self) -> str:
        return self.name.title()


class Card(NamedTuple):
    rank: Rank
    suit: Suit = Suit.SPADES


if __name__ == "__main__":
    deck = [Card(*pair) for pair in product(Rank, Suit)]
    for rank, cards in groupby(deck, key=lambda card: card.rank):
        print(rank.name, f"{rank:3}", *(card.suit for card in cards))
    print(deck[0]._replace(rank=Rank(14)), Suit["HEARTS"].value, Card._field_defaults)

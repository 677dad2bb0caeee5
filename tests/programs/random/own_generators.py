from random import Random

class Die(Random):
    def roll(self):
        return self.randint(1, 6)

plain, die = Random(11), Die(11)
print([die.roll() for _ in range(8)], [plain.randint(1, 6) for _ in range(8)])

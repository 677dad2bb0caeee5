# Each kind of object is written long after it has grown old.
class Holder:
    pass


class Slotted:
    __slots__ = ("item",)


def closure():
    item = None

    def swap(new):
        nonlocal item
        old, item = item, new
        return old

    return swap


def churn():
    for number in range(3000):
        [str(number)] * 8


def fresh(number):
    return [str(number) * 2]


holder, slotted, swap, items, table, members = Holder(), Slotted(), closure(), [0], {0: 0}, set()
for turn in range(10, 14):
    churn()
    holder.item, slotted.item, items[0], table[0] = map(fresh, [turn] * 4)
    setattr(holder, f"more{turn}", fresh(turn))
    swap(fresh(turn))
    members.add(str(turn))
    churn.__defaults__, Holder.shared, latest = (), fresh(turn), fresh(turn)
    swap.label = fresh(turn)
    churn()
    print(vars(holder), slotted.item, items, table, swap(None), swap.label, Holder.shared, latest)
print(sorted(members))

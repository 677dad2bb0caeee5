# A builtin takes most items of a generator without resuming it, which no program may notice.
def noisy(*items):
    for item in items:
        print("gives", item, "and gets", (yield item))


def delegating(*items):
    yield 1
    yield from noisy(*items)
    yield 2


for source in noisy, delegating:
    print(sum(source(1, True, 2.5, 2**62, 2**62, 1j)), sum(source([1], [2]), []) if source is noisy else 0)
    print(any(source(0, "", None, 3, 4)), all(source(1, "a", 0.0, 4)))
    print(min(source(3, 1.0, 1, 2)), max(source(1, float("nan"), 7, 7.0)))
    print(sorted(set(source(-1, -2, 1, 1.0, True, 2**61 - 1, 0))), list(source(*range(10))))

seen, items = set(), [0]
seen.update(n % 3 + len(seen) for n in range(9) if n not in seen)
items.extend(len(items) for _ in range(12))
print(sorted(seen), items)

rest = (1 / n for n in (2, 4, 0, 5))
try:
    sum(rest)
except ZeroDivisionError:
    print(list(rest))
shared = (n for n in range(8))
print(any(n > 2 for n in shared), next(shared), any(shared), [n for n in shared])

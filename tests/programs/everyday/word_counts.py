import re
from collections import Counter, defaultdict
from textwrap import fill

TEXT = "It was the best of times, it was the worst of times; it's the age of wisdom."


def words(text: str) -> list[str]:
    """
    >>> words("Don't stop")
    ["don't", 'stop']
    """
    return re.findall(r"[a-z]+(?:'[a-z]+)?", text.lower())


if __name__ == "__main__":
    import doctest

    print(doctest.testmod())
    by_length: defaultdict[int, list[str]] = defaultdict(list)
    for word in dict.fromkeys(words(TEXT)):
        by_length[len(word)].append(word)
    print(Counter(words(TEXT)).most_common(3), by_length)
    print(fill(TEXT, 30, initial_indent="> "))

import string
from textwrap import dedent, indent, shorten


def caesar(text: str, shift: int) -> str:
    """
    >>> caesar("abc xyz", 3)
    'def abc'
    >>> caesar(3, 3)
    Traceback (most recent call last):
    AttributeError: 'int' object has no attribute 'translate'
    """
    letters = string.ascii_lowercase
    return text.translate(str.maketrans(letters, letters[shift:] + letters[:shift]))


if __name__ == "__main__":
    from doctest import testmod

    letter = string.Template("""\
        Dear $name,
          you owe $$${sum}.""")
    print(testmod(), indent(dedent(letter.substitute(name="Ada", sum=5)), "| "))
    print(
        string.Formatter().format("{0[1]!r:>6} {x.imag}", "ab", x=2j),
        shorten("one two three four", 14),
    )

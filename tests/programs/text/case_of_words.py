for text in ["they're 1st-class", "ǆemal ß ﬁn", "ΟΔΟΣ ΟΔΟΣ.", ""]:
    print([text.title(), text.capitalize(), text.swapcase(), text.casefold()])

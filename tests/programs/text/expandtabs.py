print(["a\tb".expandtabs(), "é\tb\n\tc".expandtabs(4), "a\tb".expandtabs(0), "abcd\t\te".expandtabs(tabsize=2)])

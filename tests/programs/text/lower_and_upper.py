for text in ["Hello 1", "Straße", "İǅﬁ", "ΟΔΟΣ ΣΑΣ Σ", "σς"]:
    print(text.lower(), text.upper(), text.swapcase(), text.casefold())

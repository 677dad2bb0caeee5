print(["it's", 'say "x"', "'\"", "a\tb\n\r\\", "\0\x7f\x80\xa0é", "\u200b世🐍\U000e0001"])

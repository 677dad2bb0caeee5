class Word(str):
    pass

for text in "", "añb", Word("xy"):
    print(repr(text.concat()), text.__list__(), text.__funlist__(), type(text.__funlist__()))
print("12".__int__(), "1.5".__float__(), "".__bool__(), concat("ab"), funlist("ab").head())

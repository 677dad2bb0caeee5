class Secret(str):
    def __str__(self):
        return "***"
word = Secret("abc")
print([str(word), "%s" % word, "{}".format(word), f"{word!s}", f"{word:>4}", word + "", "".join([word, "d"])])

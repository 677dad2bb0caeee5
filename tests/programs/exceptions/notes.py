error = ValueError("x")
error.add_note("one")
error.add_note("two")
print(error.__notes__, error)

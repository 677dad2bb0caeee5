def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for template in ["{", "}", "{} {}", "{0} {}", "{name}", "{0.x}", "{0!z}", "{0[}", "{:d}"]:
    attempt(lambda: template.format("a"))

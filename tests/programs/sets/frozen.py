def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


frozen = alias = frozenset([1, 2])
frozen |= {3}
print(frozen, alias, frozenset(), {4} | alias, alias - {1}, frozenset(alias) is alias)
attempt(lambda: alias.add(1))

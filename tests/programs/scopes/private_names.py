def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class _Account:
    __rate = 2
    def __init__(self, __start=1):
        self.__balance = __start
        self.__tag__ = 0
    def total(self):
        return (lambda: self.__balance * self.__rate)()
account = _Account()
attempt(lambda: (vars(account), account.total()))
attempt(lambda: account.__balance)

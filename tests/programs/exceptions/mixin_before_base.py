class Mixin:
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.mixed = True
class E(Mixin, ValueError, KeyError): pass
try:
    raise E("x")
except LookupError as error:
    print(repr(error), error.mixed, error.args)

print('shapes runs as', __name__)
sides = 4
_hidden = 1


class Broken(Exception):
    pass


def count():
    return sides


if __name__ == '__main__':
    print('not when imported')

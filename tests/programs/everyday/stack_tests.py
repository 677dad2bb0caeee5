import io
import unittest
from typing import Generic, TypeVar

T = TypeVar("T")


class Stack(Generic[T]):
    def __init__(self) -> None:
        self.items: list[T] = []

    def pop(self) -> T:
        return self.items.pop()


class StackTest(unittest.TestCase):
    def setUp(self) -> None:
        self.stack = Stack[int]()

    def test_empty(self) -> None:
        with self.assertRaisesRegex(IndexError, "empty"):
            self.stack.pop()

    def test_wrong(self) -> None:
        self.assertEqual(self.stack.items, [1])

    @unittest.skip("later")
    def test_later(self) -> None:
        self.fail()


if __name__ == "__main__":
    result = unittest.main(exit=False, testRunner=unittest.TextTestRunner(io.StringIO())).result
    print(result, result.skipped[0][1], result.failures[0][1].partition("AssertionError")[2])

import math
from abc import ABC, abstractmethod
from functools import cached_property, total_ordering


@total_ordering
class Shape(ABC):
    @property
    @abstractmethod
    def area(self) -> float: ...

    def __lt__(self, other: "Shape") -> bool:
        return self.area < other.area


class Circle(Shape):
    def __init__(self, radius: float) -> None:
        self.radius = radius

    @cached_property
    def area(self) -> float:
        print("measuring")
        return math.pi * self.radius**2


if __name__ == "__main__":
    small, large = Circle(1), Circle(2)
    print(small <= large, small > large, sorted(vars(small)))
    try:
        Shape()
    except TypeError as error:
        print(error)

# What Python 3.11 added: weights, proportional fits, and deviations that are correctly rounded.
import math
from decimal import Decimal, localcontext
from fractions import Fraction
from statistics import LinearRegression, StatisticsError, _ss
from statistics import fmean as _plain_mean
from statistics import linear_regression as _affine_fit
from statistics import median_grouped as _grouped_median

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def fmean(data: Any, weights: Any = None) -> float:
    """The arithmetic mean, as a float."""
    if weights is None:
        return _plain_mean(data)
    data, weights = list(data), list(weights)
    if len(data) != len(weights):
        raise StatisticsError("values and weights must be the same length")
    if not (whole := math.fsum(weights)):
        raise StatisticsError("sum of weights must be non-zero")
    return math.fsum([value * weight for value, weight in zip(data, weights)]) / whole


def linear_regression(x: Any, y: Any, /, *, proportional: bool = False) -> Any:
    """The line of least squares, through the origin if `proportional`."""
    if not proportional or len(x) != len(y) or len(x) < 2:
        return _affine_fit(x, y)
    if not (squares := math.fsum([it * it for it in x])):
        raise StatisticsError("x is constant")
    return LinearRegression(math.fsum([a * b for a, b in zip(x, y)]) / squares, 0.0)


def _deviation(data: Any, centre: Any, lost: int, complaint: str) -> Any:
    data = list(data)
    if len(data) <= lost:
        raise StatisticsError(complaint)
    kind, squares = _ss(data, centre)
    if not isinstance(squares, (int, Fraction)):
        return math.sqrt(squares)
    top, bottom = (Fraction(squares) / (len(data) - lost)).as_integer_ratio()
    if issubclass(kind, Decimal):
        with localcontext() as context:
            context.prec *= 3
            root = (Decimal(top) / bottom).sqrt()
        return +root
    # Twice a float's bits, and a last one that tells whether any were lost, round as the exact root would.
    shift = max(0, 110 + (bottom.bit_length() - top.bit_length()) // 2)
    scaled = math.isqrt((top << 2 * shift) // bottom)
    return (scaled | (scaled * scaled * bottom != top << 2 * shift)) / (1 << shift)


def median_grouped(data: Any, interval: Any = 1.0) -> float:
    """The median of values that are the midpoints of bins."""
    data = list(data)
    if any(isinstance(it, (str, bytes)) for it in [*data, interval]):
        raise TypeError("Value cannot be converted to a float")
    return float(_grouped_median(data, interval))


def stdev(data: Any, xbar: Any = None) -> Any:
    """The square root of the sample variance."""
    return _deviation(data, xbar, 1, "stdev requires at least two data points")


def pstdev(data: Any, mu: Any = None) -> Any:
    """The square root of the population variance."""
    return _deviation(data, mu, 0, "pstdev requires at least one data point")

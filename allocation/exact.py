"""Exact numbers. Ties decide every guarantee, so values are rounded once and then held as integers."""

from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allocation.errors import InvalidInstance

Number = int | float | Decimal | Fraction
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]
FloatArray = NDArray[np.floating[Any]]

PLACES = 6
SCALE = 10**PLACES
LIMIT = 1_000_000


def millionths(number: Any) -> int:
    """The number in millionths, rounded half to even.

    >>> millionths(0.6799999999999999)
    680000
    """
    if isinstance(number, Decimal) and number.is_finite() and -LIMIT <= number <= LIMIT:
        # The commonest case by far, and several times as quick as the general one.
        above, below = number.as_integer_ratio()
        if SCALE % below == 0:
            return above * (SCALE // below)
    if not isinstance(number, Real | Decimal | np.bool_):
        raise InvalidInstance(f"{number!r} is not a number.")
    if number != number or not -LIMIT <= float(max(min(number, 2 * LIMIT), -2 * LIMIT)) <= LIMIT:
        raise InvalidInstance(f"{number} is not a number between -{LIMIT:,} and {LIMIT:,}.")
    if isinstance(number, Integral | np.bool_):
        return int(number) * SCALE
    if isinstance(number, Decimal | Rational):
        return round(Fraction(number) * SCALE)
    return round(Fraction(str(number)) * SCALE)


def to_decimal(count: int) -> Decimal:
    """A count of millionths as a decimal with no trailing zeros and no exponent above zero.

    >>> str(to_decimal(70_000_000)), str(to_decimal(-1_500_000))
    ('70', '-1.5')
    """
    whole, rest = divmod(count, SCALE)
    return Decimal(whole) if rest == 0 else Decimal(count).scaleb(-PLACES).normalize()


def millionths_table(rows: Any, name: str) -> IntArray:
    """A rectangular table of numbers, in millionths. Each distinct number is converted once."""
    if isinstance(rows, np.ndarray) and rows.ndim == 2 and rows.dtype.kind in "biuf":
        if rows.dtype.kind != "f" and rows.size:
            millionths(int(rows.min())), millionths(int(rows.max()))
            return rows.astype(np.int64) * SCALE
        distinct, places = np.unique(rows, return_inverse=True)
        return np.array([millionths(number) for number in distinct], np.int64)[places].reshape(rows.shape)
    try:
        lists = [list(row) for row in rows]
        known = {number: millionths(number) for number in set().union(*lists)}
    except TypeError:
        raise InvalidInstance(f"{name} must be a list of lists of numbers.") from None
    width = len(lists[0]) if lists else 0
    if any(len(row) != width for row in lists):
        raise InvalidInstance(f"Every row of {name} must have the same length.")
    return np.array([[known[number] for number in row] for row in lists], np.int64).reshape(len(lists), width)

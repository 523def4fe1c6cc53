"""Nash welfare, as defined before Theorem 4.5, with the paper's rule for when a team must get nothing."""

import math

from allocation.exact import IntArray


def nash_welfare(totals: IntArray) -> tuple[int, int]:
    """How many teams have a total above 0, then the product of those totals. Higher is better.

    >>> import numpy as np
    >>> nash_welfare(np.array([3, 0, 4]))
    (2, 12)
    """
    positive = totals[totals > 0].tolist()
    return len(positive), math.prod(positive)

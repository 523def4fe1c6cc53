"""Weights that rise while a constraint fails, and all fall while everything holds.

The search so swings to and fro across the edge of what is allowed, where the best rosters are.
"""

from typing import NamedTuple

import numpy as np

from allocation.exact import BoolArray, FloatArray


class Weighing(NamedTuple):
    """How one family of weights behaves. Weights are in ranks, for a typical value or for one head.

    The rise is divided by the number of failing constraints to the power `crowding`.
    """

    first: float
    least: float
    most: float
    rise: float
    fall: float
    crowding: float = 0

    def adapt(self, weights: FloatArray, failing: BoolArray, *, may_rise: bool = True) -> None:
        """Change the weights in place, after a step."""
        count = np.count_nonzero(failing)
        if not count:
            np.maximum(weights * self.fall, self.least, out=weights)
        elif may_rise:
            weights[failing] *= 1 + self.rise / count**self.crowding
            np.minimum(weights, self.most, out=weights)

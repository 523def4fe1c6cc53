"""Which teams a participant can be on in any roster whose Nash welfare is at least a known one.

For any prices x above 0, log(u) <= xu - log(x) - 1. Summed over the teams, that bounds the logarithm of the
product by what each participant is worth to her dearest team. Placing her elsewhere lowers the bound by the
difference, and is ruled out if that takes it below the known product. This is not in the paper.
"""

import numpy as np

from allocation.exact import BoolArray, FloatArray, IntArray
from allocation.instance import Instance

# Far above the rounding error of these sums, so that no place is ruled out by it.
MARGIN = 1e-7
# Any prices give a true bound and better ones only tighten it, so the bidding stops after this many rounds,
# or sooner in a large league, once this many bids have been made in all.
MOST_ROUNDS = 2000
MOST_BIDS = 10_000_000
# Every bid is at least this, so that a participant whom no team values causes no division by 0.
LEAST_BID = 1e-30


def possible_places(instance: Instance, totals: IntArray) -> BoolArray:
    """`[participant, team]`: False where she would be wasted, or would put this product out of reach."""
    values = instance.values
    # Someone who is worth anything to any team is wasted on a team that gives her 0.
    possible = (values > 0) | (values.max(axis=0) == 0)
    if totals.all():
        prices = _market_prices(values.astype(float))
        worth = prices[:, None] * values
        dearest = worth.max(axis=0)
        slack = dearest.sum() - np.log(prices * totals).sum() - instance.team_count
        possible &= dearest - worth <= slack + MARGIN
    return possible.T


def _market_prices(values: FloatArray) -> FloatArray:
    """Prices near the best: each team splits a budget of 1 in proportion to the value that it last bought."""
    bought = values
    for _ in range(min(MOST_ROUNDS, MOST_BIDS // values.size)):
        bids = bought / bought.sum(axis=1, keepdims=True) + LEAST_BID
        bought = values * bids / bids.sum(axis=0)
    return 1 / bought.sum(axis=1)

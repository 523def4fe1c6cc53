"""Proofs of Pareto optimality by prices: if no fractional roster is better, no whole one is.

A rival's gain is what the teams gain, in steps, plus a multiple of the ranks that participants gain. It is at
least 1. Adding priced slack from the rival's constraints can only raise it, and the sum is at most what each
participant would add by joining her dearest team. If that is under 1, there is no rival. The linear program
only suggests prices; the bound is worked out in integers, so a rounding error can lose a proof but not
forge one.
"""

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array, vstack

from allocation.clock import Deadline
from allocation.cp_sat import Solution
from allocation.exact import IntArray
from allocation.properties.pareto.rivals import Rivals

# A price is held as a whole number of parts, this many to 1, which is finer than a float near 1 can tell.
PRICE_UNIT = 2**60


def relax(rivals: Rivals, deadline: Deadline) -> Solution:
    """A proof that there is no rival, or the rounded fractional optimum if that is one, or neither."""
    count, team_count = rivals.allowed.shape
    participants, teams = np.nonzero(rivals.allowed)
    columns, ones = np.arange(teams.size), np.ones(teams.size)
    scale = max(1, int(np.abs(rivals.instance.values).max()))
    values = rivals.instance.values[teams, participants] / scale
    # There is a variable for each place that a participant is allowed, and a row for each team.
    totals = csr_array((values, (teams, columns)), shape=(team_count, teams.size))
    sizes = csr_array((ones, (teams, columns)), shape=(team_count, teams.size))
    solution = linprog(
        -(values + rivals.rank_gains[participants, teams]),
        A_ub=vstack([-totals, sizes, -sizes]),
        b_ub=np.concatenate([-rivals.totals / scale, rivals.high, -rivals.low]),
        A_eq=csr_array((ones, (participants, columns))),
        b_eq=np.ones(count),
        options={"time_limit": deadline.left},
    )
    if solution.status != 0:
        return Solution(None, False)
    if rules_out(rivals, -solution.ineqlin.marginals.reshape(3, team_count), scale):
        return Solution(None, True)
    rounded: IntArray = csr_array((solution.x, (participants, teams))).toarray().argmax(axis=1)
    return Solution(rounded if rivals.includes(rounded) else None, False)


def rules_out(rivals: Rivals, prices: np.ndarray, scale: int) -> bool:
    """Whether these prices, on each team's total, greatest size and least size, prove there is no rival."""
    on_total, on_high, on_low = (
        np.array([max(0, round(price * PRICE_UNIT)) for price in row.tolist()], object) for row in prices
    )
    on_total += PRICE_UNIT
    participants, teams = np.nonzero(rivals.allowed)
    worth = on_total[teams] * rivals.instance.values[teams, participants] + scale * (
        PRICE_UNIT * rivals.rank_gains[participants, teams].astype(object) + (on_low - on_high)[teams]
    )
    dearest = np.maximum.reduceat(worth, np.flatnonzero(np.diff(participants, prepend=-1)))
    bound = dearest.sum() - on_total @ rivals.totals + scale * (on_high @ rivals.high - on_low @ rivals.low)
    return bool(bound < PRICE_UNIT)

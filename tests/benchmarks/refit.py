"""Measure the fits in allocation/best/work_estimates.py again, on a quiet machine.

    python -m tests.benchmarks.refit

It runs `best` on leagues of many shapes, and takes the time from each charge to the budget until the next as
that work's. The rates are fitted by non-negative least squares, on relative errors.
"""

import time
from collections import defaultdict
from contextlib import suppress
from itertools import pairwise
from statistics import median
from unittest.mock import patch

import numpy as np
from scipy.optimize import nnls

from allocation import AllocationError, Apart, Instance, Lock, Together, allocate
from allocation.best import work_estimates
from allocation.best.budget import Budget
from tests.benchmarks.leagues import KINDS, draw, draw_with_rules
from tests.benchmarks.rec_leagues import draw_rec

SIZES = ((2, 14), (3, 10), (3, 12), (4, 40), (8, 100), (12, 150), (24, 400), (40, 1500), (100, 2000))
SECONDS = 2


def leagues():
    for index, size in enumerate(SIZES):
        yield draw(*size, KINDS[index % 3], index)
        yield draw_with_rules(*size, KINDS[(index + 1) % 3], index)
    for teams, participants in SIZES[3:7]:
        rec = draw_rec(teams, participants, 0)
        yield rec.instance(strength="totals")
        for aims in ([], rec.age_and_gender()):
            yield rec.instance(strength="line-ups", aims=aims).with_wishes([])
        plain = draw(teams, participants, "shared10", 0)
        strongest = np.argsort(-plain.values[0])[: participants // teams].tolist()
        group = [Together(0, other) for other in range(1, 2 * participants // teams)]
        # Rules that put EF1 out of reach, and that put even sizes out of reach.
        for rules in ([Lock(star, 0) for star in strongest], [*group, Apart(0, participants - 1)]):
            yield Instance(plain.values, plain.ranks, rules=rules)


def timings(instances):
    """For each fit, the seconds that each size of its work took."""
    found = defaultdict(lambda: defaultdict(list))
    spend = Budget.spend
    for instance in instances:
        charges = []

        def record(budget, work, charges=charges):
            charges.append((time.perf_counter(), work))
            spend(budget, work)

        with patch.object(Budget, "spend", record), suppress(AllocationError):
            allocate(instance, seconds=SECONDS)
        for (start, earlier), (end, later) in pairwise(charges):
            if earlier.fit.afterwards == later.fit.afterwards:
                work = later if later.fit.afterwards else earlier
                size = tuple(work.amounts[term] for term in work.fit.rates)
                found[work.fit][size].append((end - start) / work.times)
    return found


def refitted(fit, by_size):
    """The new fit, and the median of the old one's estimates over the times measured."""
    seconds = np.array([median(times) for times in by_size.values()])
    terms = np.array([(bool(fit.fixed), *size) for size in by_size], float)
    (fixed, *rates), _ = nnls(terms / seconds[:, None], np.ones(len(seconds)))
    old = median(terms @ [fit.fixed, *fit.rates.values()] / seconds)
    return work_estimates.Fit(dict(zip(fit.rates, rates, strict=True)), fixed, fit.afterwards), old


def main():
    allocate(draw_with_rules(4, 40, "shared10", 0), seconds=SECONDS)
    found = timings(leagues())
    for name, fit in vars(work_estimates).items():
        if not isinstance(fit, work_estimates.Fit):
            continue
        if len(found[fit]) <= len(fit.rates):
            print(f"{name}: only {len(found[fit])} sizes were met, too few to fit.")
            continue
        new, old = refitted(fit, found[fit])
        rates = ", ".join(f'"{term}": {rate:.2g}' for term, rate in new.rates.items())
        print(f"{name} = Fit({{{rates}}}, fixed={new.fixed:.2g})  # old: {old:.2f} of that")


if __name__ == "__main__":
    main()

"""How fast the exact methods and the checkers are, against their targets.

Run as `python -m tests.benchmarks.methods`. Times are CPU seconds, the least of a few runs.
"""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress

import numpy as np
from scipy.optimize import linear_sum_assignment

from allocation import Instance, NoAllocation, allocate, audit
from allocation.properties import QUICK
from tests.allocation import literal
from tests.benchmarks.leagues import KINDS, draw, draw_with_rules

SEED = 1


def seconds(work, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def method_seconds(instance, method):
    return seconds(lambda: allocate(instance, method))


def against_literal(kind):
    league = draw(24, 400, kind, SEED)
    sequence = literal.capped_round_robin(league)
    slow = seconds(lambda: literal.algorithm_1(league.values, league.ranks, sequence), repeats=1)
    fast = method_seconds(league, "balanced")
    return f"{slow / fast:.0f}× ({fast * 1000:.0f} ms)", slow >= 50 * fast


def individually_stable(kind):
    league = draw(50, 1000, kind, SEED)
    own, plain = method_seconds(league, "individually-stable"), method_seconds(league, "balanced")
    return f"{own / plain:.1f}× ({own * 1000:.0f} ms)", own <= 3 * plain


def justified_two(kind):
    league = draw(2, 200, kind, SEED)

    def decide():
        with suppress(NoAllocation):
            allocate(league, "justified-two")

    taken = seconds(decide)
    return f"{taken * 1000:.0f} ms", taken <= 1


def nash(kind):
    """The time limit starts once the solver is loaded, so that is done first."""
    allocate(draw(2, 4, kind, SEED), "nash")
    league, start = draw(12, 150, kind, SEED), time.monotonic()
    result = allocate(league, "nash", seconds=5)
    taken, fair = time.monotonic() - start, audit(league, result.teams, only=["ef1"])["ef1"].holds
    return f"{taken:.1f} s, {'proved' if result.proved else 'not proved'}", fair and taken <= 5


def against_assignment(kind):
    """The yardstick is the league's own table of picks by participants, which Algorithm 1 starts from."""
    league = draw(200, 3000, kind, SEED)
    table = league.values[literal.capped_round_robin(league)].astype(float)
    dense = seconds(lambda: linear_sum_assignment(table, maximize=True), repeats=1)
    own = method_seconds(league, "balanced")
    return f"{own / dense:.2f}× ({own:.2f} s)", own <= 3 * dense


def against_random_assignment(kind):
    """A table of uniform random numbers has no ties, which makes it scipy's easy case."""
    table = np.random.default_rng(SEED).random((3000, 3000))
    dense = seconds(lambda: linear_sum_assignment(table))
    own = method_seconds(draw(200, 3000, kind, SEED), "balanced")
    return f"{own / dense:.2f}×", own <= 3 * dense


def largest(kind):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        taken, peak = pool.submit(_largest_in_own_process, kind).result()
    return f"{peak / 1e6:.0f} MB, {taken:.1f} s", peak < 1e9


def _largest_in_own_process(kind):
    league = draw(500, 10_000, kind, SEED)
    taken = seconds(lambda: audit(league, allocate(league, "balanced").teams, only=QUICK), repeats=1)
    return taken, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )


def quick_checks(teams, participants, target):
    def measure(kind):
        league = draw_with_rules(teams, participants, kind, SEED)
        roster = allocate(Instance(league.values, league.ranks), "snake").teams
        taken = seconds(lambda: audit(league, roster, only=QUICK))
        return f"{taken * 1000:.0f} ms", taken <= target

    return measure


ROWS = (
    ("`balanced`, speed-up over the printed algorithm, 24×400", "at least 50×", against_literal),
    ("`individually-stable` against `balanced`, 50×1,000", "at most 3×", individually_stable),
    ("`justified-two`, 2×200", "1 s", justified_two),
    ("`nash`, 12×150, by the clock", "EF1 within 5 s", nash),
    ("`balanced` against one assignment of its values, 200×3,000", "at most 3×", against_assignment),
    ("`balanced` against one assignment of random numbers", "at most 3×", against_random_assignment),
    ("`balanced` and the quick checks, 500×10,000", "under 1 GB", largest),
    ("Quick checks with rules, 12×150", "10 ms", quick_checks(12, 150, 0.01)),
    ("Quick checks with rules, 40×1,500", "300 ms", quick_checks(40, 1500, 0.3)),
)


def main():
    print(f"| Measure | Target | {' | '.join(KINDS)} |")
    print("| --- " * (2 + len(KINDS)) + "|")
    for name, target, measure in ROWS:
        cells = [figure if met else f"{figure} (missed)" for figure, met in map(measure, KINDS)]
        print(f"| {name} | {target} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()

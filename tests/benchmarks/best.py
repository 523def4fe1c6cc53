"""The `best` method against its targets, and the time that advice takes.

    python -m tests.benchmarks.best [--seed N] [--leagues FOLDER] [--quotas FOLDER]

Leagues are drawn from a fresh seed unless one is given. `--leagues` adds a folder of roster sheets, and
`--quotas` a folder whose CSV files together are one league with max sizes.
"""

import argparse
import secrets
import time
from pathlib import Path

import numpy as np

from allocation import allocate, audit
from allocation.advice import compensating_swaps, fix, guarantee_keys, rebalance, swap_options, why_here
from league.importer import Source, read_league
from league.records.problem import build_problem
from tests.allocation.best import brute
from tests.benchmarks.leagues import KINDS, draw, draw_with_rules

# (teams, participants): the seconds given, and the most that the sum of ranks may be against the bound.
TARGETS = {(12, 150): (5, 1.06), (24, 400): (15, 1.08), (40, 1500): (15, 1.08)}
RULES_SECONDS, QUOTA_SECONDS, MOST_UNWANTED = 10, 30, 0.2
DIVISIONS, DIVISION_SECONDS, SEASON_SECONDS = 10, 4, 60
SMALL_LEAGUES = 40


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def timed(function, *arguments, **options):
    start = time.perf_counter()
    return function(*arguments, **options), time.perf_counter() - start


def failing(instance, result):
    verdicts = audit(instance, result.teams, only=guarantee_keys(instance))
    return [key for key, verdict in verdicts.items() if not verdict.holds]


def measure(name, instance, seconds, seed, most_ratio=None, most_unwanted=None):
    result, taken = timed(allocate, instance, seconds=seconds, seed=seed)
    report, teams, failed = result.search, result.teams, failing(instance, result)
    ratio = report.rank_sum / report.rank_bound
    met = taken <= seconds and not failed
    if most_ratio:
        met &= ratio <= most_ratio and report.largest_envy <= report.tolerance
    notes = ["stopped by the clock"] if result.stopped_by_clock else []
    if most_unwanted:
        ranks = instance.ranks
        got = ranks[np.arange(len(teams)), teams]
        unwanted = ((got == ranks.max(axis=1)) & (got > 1)).mean()
        met &= unwanted <= most_unwanted
        notes.append(f"{unwanted:.1%} where they did not want to be")
    if instance.wishes:
        kept = sum(teams[wish.participant] == teams[wish.friend] for wish in instance.wishes)
        notes.append(f"{kept} of {len(instance.wishes)} requests met")
    row(
        name,
        f"{taken:.1f} of {seconds}",
        ", ".join(failed) or "all hold",
        f"{report.largest_envy} ({report.tolerance})",
        f"{report.rank_sum} / {report.rank_bound} = {ratio:.3f}",
        f"{report.first_choices / len(teams):.0%}",
        "; ".join(notes),
        "met" if met else "MISSED",
    )


def read(paths):
    """The one division that these files describe, or None if they are not a league."""
    reading = read_league([Source.from_path(path) for path in paths])
    if not reading.ok or not reading.league.divisions[0].teams:
        return None
    return build_problem(reading.league.divisions[0]).instance


def quality(arguments):
    seed = arguments.seed
    columns = "guarantees", "largest envy (tolerance)", "sum of ranks / bound", "first choices", "notes"
    header("league", "seconds", *columns, "target")
    for (teams, participants), (seconds, ratio) in TARGETS.items():
        for kind in KINDS:
            measure(
                f"{teams}x{participants} {kind}", draw(teams, participants, kind, seed), seconds, seed, ratio
            )
    for kind in KINDS:
        measure(f"12x150 {kind}, with rules", draw_with_rules(12, 150, kind, seed), RULES_SECONDS, seed)
    for path in sorted(arguments.leagues.glob("*.csv")) if arguments.leagues else ():
        if instance := read([path]):
            seconds, ratio = TARGETS.get(instance.values.shape, TARGETS[24, 400])
            measure(path.name, instance, seconds, seed, ratio)
    if arguments.quotas:
        instance = read(sorted(arguments.quotas.glob("*.csv")))
        if instance is None:
            raise SystemExit(f"The files in {arguments.quotas} could not be read as a league.")
        measure(arguments.quotas.name, instance, QUOTA_SECONDS, seed, most_unwanted=MOST_UNWANTED)


def season_and_optimum(seed):
    header("case", "result", "target")
    divisions = [draw_with_rules(11, 130, KINDS[index % 3], seed + index) for index in range(DIVISIONS)]
    results, taken = timed(lambda: [allocate(one, seconds=DIVISION_SECONDS, seed=seed) for one in divisions])
    sound = sum(not failing(one, result) for one, result in zip(divisions, results, strict=True))
    met = taken < SEASON_SECONDS and sound == DIVISIONS
    row(
        f"{DIVISIONS} divisions of 11x130 with rules",
        f"{taken:.0f} s; guarantees hold in {sound}",
        "met" if met else "MISSED",
    )
    for name, drawing in (("without rules", draw), ("with rules", draw_with_rules)):
        leagues = [drawing(3, 8, KINDS[index % 3], seed + index) for index in range(SMALL_LEAGUES)]
        optima = [
            (one, min(brute.standing(one, roster) for roster in rosters))
            for one in leagues
            if (rosters := brute.best_sized(one))
        ]
        matched = sum(brute.standing(one, allocate(one).teams) == optimum for one, optimum in optima)
        row(
            f"3x8 {name}",
            f"the brute-force optimum in {matched} of {len(optima)}",
            "met" if matched == len(optima) else "MISSED",
        )


def advice(seed):
    header("advice, ms", "every swap", "compensating swaps", "why here", "fix EF1", "rebalance")
    for teams, participants in ((12, 150), (40, 1500)):
        instance = draw_with_rules(teams, participants, "shared10", seed)
        roster = np.array(allocate(instance, seconds=5, seed=seed).teams)
        unhappy = int(instance.ranks[np.arange(participants), roster].argmax())
        edited = roster.copy()
        edited[np.flatnonzero(roster == 0)[:3]] = 1
        calls = (
            (swap_options, roster, unhappy),
            (compensating_swaps, roster, unhappy, int(instance.ranks[unhappy].argmin())),
            (why_here, roster, unhappy),
            (fix, edited, "ef1"),
            (rebalance, edited),
        )
        row(
            f"{teams}x{participants}",
            *(f"{timed(call, instance, *rest)[1] * 1000:.0f}" for call, *rest in calls),
        )


def main(argv=None):
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--seed", type=int, default=secrets.randbelow(10**6))
    parser.add_argument("--leagues", type=Path)
    parser.add_argument("--quotas", type=Path)
    arguments = parser.parse_args(argv)
    print(f"Seed {arguments.seed}.")
    quality(arguments)
    season_and_optimum(arguments.seed)
    advice(arguments.seed)


if __name__ == "__main__":
    main()

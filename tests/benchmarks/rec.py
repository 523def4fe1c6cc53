"""Rec leagues as a parent sees them: even line-ups, beside a snake draft and the paper's aims alone.

    python -m tests.benchmarks.rec [--seed N] [--leagues N]

Each figure is a mean over fresh leagues, unless a seed is given. A search gets the time that the pages give
it.
"""

import argparse
import secrets

import numpy as np

from allocation import Instance, allocate, audit
from league.solving.plan import SMALL_SECONDS, SMALL_WITH_RULES_SECONDS
from tests.benchmarks.best import header, row, timed
from tests.benchmarks.leagues import draw
from tests.benchmarks.rec_leagues import draw_rec, parents_view

REC_LEAGUES = {
    "8×100": ((8, 100), {}),
    "8×100 by coach": ((8, 100), {"by_coach": True}),
    "12×150": ((12, 150), {}),
    "5×130 classes": ((5, 130), {"classes": True}),
}
FORMATS = {
    "averages": ".1%",
    "best halves": ".1%",
    "most stars": ".1f",
    "no friend": ".1%",
    "requests met": ".0%",
    "first choices": ".0%",
    "months apart": ".1f",
    "girls' averages": ".0%",
    "seconds": ".1f",
}
SNAKE = "snake draft, no rules"


def cases(seed):
    """The name of each league and way of making teams, the instance, and the rec league if it is one."""
    for name, (size, options) in REC_LEAGUES.items():
        league = draw_rec(*size, seed, **options)
        yield name, SNAKE, league.instance(), league
        yield name, "totals", league.instance(), league
        yield name, "line-ups", league.instance(strength="line-ups"), league
        if not options.get("classes"):
            aims = league.age_and_gender()
            yield name, "line-ups, age, gender", league.instance(strength="line-ups", aims=aims), league
    plain = draw(12, 150, "shared10", seed)
    for way, strength in ((SNAKE, None), ("totals", None), ("line-ups", "line-ups")):
        yield "12×150 with choices", way, Instance(plain.values, plain.ranks, strength=strength), None


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--seed", type=int, default=secrets.randbelow(10**6))
    parser.add_argument("--leagues", type=int, default=3)
    arguments = parser.parse_args()
    print(f"Seed {arguments.seed}.")
    seen = {}
    for seed in range(arguments.seed, arguments.seed + arguments.leagues):
        for name, way, instance, league in cases(seed):
            if way == SNAKE:
                result, taken = timed(allocate, instance.with_rules([]), "snake")
            else:
                result, taken = timed(
                    allocate,
                    instance,
                    seconds=SMALL_WITH_RULES_SECONDS if league else SMALL_SECONDS,
                    seed=seed,
                )
                verdicts = audit(instance, result.teams, only=["rules", "ef1", "balanced", "aims"])
                for key in (key for key, verdict in verdicts.items() if not verdict.holds):
                    print(f"{name}, {way}, seed {seed}: {key} fails.")
            seen.setdefault((name, way), []).append(
                parents_view(instance, result.teams, league) | {"seconds": taken}
            )
    header("league", "made by", *FORMATS)
    for names, views in seen.items():
        means = {figure: np.mean([view[figure] for view in views]) for figure in views[0]}
        row(
            *names,
            *(format(means[figure], form) if figure in means else "" for figure, form in FORMATS.items()),
        )


if __name__ == "__main__":
    main()

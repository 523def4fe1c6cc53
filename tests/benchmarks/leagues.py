"""Synthetic leagues of any size, drawn from a seed."""

import numpy as np

from allocation import Instance
from allocation.rules import Apart, Ban, Lock, Spread, Together, Wish

KINDS = ("shared10", "shared100", "coach")
CHOICES = 3


def draw(teams, participants, kind, seed):
    """A league with standard normal skill and three choices each, by team popularity plus Gumbel noise.

    `shared10` and `shared100` are one rating for all teams, from 1 to 10 or 100. `coach` adds each team's own
    unit normal noise to the first.
    """
    return Instance(*_values_and_ranks(teams, participants, kind, np.random.default_rng(seed)))


def draw_with_rules(teams, participants, kind, seed):
    """The league of `draw`, with a lock for each team, siblings, separations, bans, requests and two spreads.

    At 150 participants there are 15 sibling pairs, 5 separations, 20 bans and 30 friend requests, about a
    third of them mutual. Other sizes have them in proportion.
    """
    random = np.random.default_rng(seed)
    values, ranks = _values_and_ranks(teams, participants, kind, random)

    def scaled(count):
        return range(round(count * participants / 150))

    def anyone(count):
        return random.choice(participants, count, replace=False).tolist()

    # Locks, siblings, separations and bans name different people, so that the rules do not contradict.
    unnamed = iter(anyone(participants))
    rules = [Lock(next(unnamed), team) for team in range(min(teams, participants // 4))]
    rules += [Together(next(unnamed), next(unnamed)) for _ in scaled(15)]
    rules += [Apart(next(unnamed), next(unnamed)) for _ in scaled(5)]
    rules += [Ban(next(unnamed), int(random.integers(teams))) for _ in scaled(20)]
    rules.append(Spread(tuple(sorted(anyone(participants * 2 // 5))), "Girls"))
    rules.append(Spread(tuple(sorted(anyone(participants // 8))), "Goalkeepers"))
    wishes = [Wish(*anyone(2)) for _ in scaled(25)]
    wishes += [Wish(wishes[index].friend, wishes[index].participant) for index in scaled(5)]
    return Instance(values, ranks, rules=rules, wishes=wishes)


def _values_and_ranks(teams, participants, kind, random):
    skill = random.standard_normal(participants)
    appeal = random.normal(0, 0.6, teams) + random.gumbel(size=(participants, teams))
    ranks = np.minimum((-appeal).argsort(axis=1).argsort(axis=1), CHOICES) + 1
    middle, spread, highest, noise = {
        "shared10": (5.5, 2, 10, 0),
        "shared100": (55, 17, 100, 0),
        "coach": (5.5, 2, 10, 1),
    }[kind]
    values = middle + spread * skill + noise * random.standard_normal((teams, participants))
    return values.round().clip(1, highest).astype(int), ranks

"""Small seeded instances, full of ties, zeros and negative values."""

import random
from decimal import Decimal

from allocation import Apart, AtLeast, Ban, Instance, Lock, NeverAlone, Spread, Together

# The last two have values that floating point cannot tell apart once they are added or multiplied.
HUGE = [
    Decimal(text) for text in ("0", "0.000001", "0.000002", "499999.999999", "500000", "999999.999999", "1e6")
]
NONNEGATIVE = ([0, 1], [0, 0, 0, 1, 2], [1, 2, 3], range(10), HUGE)
ANY_SIGN = (*NONNEGATIVE, [0], [-2, -1, 0], [-1, 0, 1], range(-4, 5), [*HUGE, *(-value for value in HUGE)])


def draw(
    seed,
    *,
    teams=(1, 4),
    participants=(0, 8),
    scales=ANY_SIGN,
    shared=None,
    ranks="weak",
    quotas=False,
    weights=False,
    rules=False,
):
    """An instance. `teams` and `participants` are ranges; `ranks` is weak, strict or favourite."""
    rng = random.Random(seed)
    team_count, count = (max(rng.randint(*span), rng.randint(*span)) for span in (teams, participants))
    scale = rng.choice(scales)
    values = [rng.choices(scale, k=count) for _ in range(team_count)]
    if shared or (shared is None and rng.random() < 0.3):
        values = [values[0]] * team_count
    return Instance(
        values,
        [_ranks(rng, team_count, ranks) for _ in range(count)],
        quotas=_quotas(rng, team_count, count) if quotas else None,
        weights=rng.choices([1, 1, 2, 3, 0.5, 999_999.999_999], k=team_count) if weights else None,
        rules=[_rule(rng, team_count, count) for _ in range(rng.randint(1, 4))]
        if rules and count > 1
        else (),
    )


def any_roster(instance, seed):
    """A roster that may break anything. Half of them are balanced."""
    rng = random.Random(f"roster {seed}")
    if rng.random() < 0.5:
        return rng.choices(range(instance.team_count), k=instance.participant_count)
    roster = [participant % instance.team_count for participant in range(instance.participant_count)]
    return rng.sample(roster, len(roster))


def _ranks(rng, team_count, kind):
    if kind == "weak":
        return rng.choices([1, 2, 3], k=team_count)
    return rng.sample(range(team_count) if kind == "strict" else [1] + [2] * (team_count - 1), team_count)


def _quotas(rng, team_count, count):
    quotas = [rng.randint(0, count // 2 + 1) for _ in range(team_count)]
    while sum(quotas) < count:
        quotas[rng.randrange(team_count)] += 1
    return quotas


def _rule(rng, team_count, count):
    kind = rng.choice([Lock, Ban, Together, Apart, Apart, Spread, Spread, NeverAlone])
    if kind in (Lock, Ban):
        return kind(rng.randrange(count), rng.randrange(team_count))
    if kind in (Together, Apart):
        return kind(*rng.sample(range(count), 2))
    members = tuple(rng.sample(range(count), rng.randint(0, count)))
    # Decided by the members, so that it takes no draw.
    if len(members) > 1 and sum(members) % 3 == 0:
        return AtLeast(
            tuple(range(count)) if members[0] % 2 else members, members[0] % team_count, len(members) // 2
        )
    return kind(members)

"""Aims, friends and better swaps, straight from their definitions, and small leagues that have them."""

import random
from fractions import Fraction

from allocation import EvenAverage, EvenBestHalf, EvenCount, Grouped, Instance, Wish
from tests.allocation import literal
from tests.allocation.cases import draw

SCALES = ([0], [0, 1], [1, 2, 3], range(10), range(100), range(-4, 5))


def league(seed, *, teams=(2, 3), participants=(3, 7), **options):
    """Any mix of line-ups, added aims and requests."""
    plain = draw(seed, teams=teams, participants=participants, scales=SCALES, **options)
    rng, everyone = random.Random(f"aims {seed}"), range(plain.participant_count)

    def numbers():
        return [rng.choice([None, -3, 0, 1, 2.5, 7, 7]) for _ in everyone]

    shuffled = rng.sample(everyone, len(everyone))
    offers = [
        EvenAverage(numbers(), rng.choice([None, 0, 1, 2.5])),
        EvenBestHalf(numbers(), rng.choice([None, 0.5, 2])),
        EvenCount(shuffled[:3], rng.choice([0, 1])),
        Grouped([shuffled[::2], shuffled[1::2][:2]], rng.choice([0, 0, 1])),
    ]
    wishes = [Wish(*rng.sample(everyone, 2)) for _ in range(rng.choice([0, 2, 5]))]
    return Instance(
        plain.values,
        plain.ranks,
        plain.quotas,
        rules=plain.rules,
        wishes=wishes + [Wish(wish.friend, wish.participant) for wish in wishes[:1]],
        strength=rng.choice(["line-ups", "line-ups", "totals"]),
        aims=rng.sample(offers, rng.choice([0, 1, 2])),
        unrated=shuffled[: rng.choice([0, 0, 2])],
    )


def best_half(numbers):
    ordered, half = sorted(numbers, reverse=True), len(numbers) // 2
    middle = ordered[half] / 2 if len(numbers) % 2 else 0
    return (sum(ordered[:half]) + middle) / Fraction(len(numbers), 2)


def gap(instance, roster, aim):
    rosters = [literal.members(roster, team) for team in range(instance.team_count)]
    if isinstance(aim, Grouped):
        return sum(len(set(group) & set(members)) == 1 for group in aim.groups for members in rosters)
    if isinstance(aim, EvenCount):
        playing = [members for members, room in zip(rosters, instance.capacities, strict=True) if room]
        figures = [len(set(aim.members) & set(members)) for members in playing]
    else:
        given = [
            [Fraction(aim.numbers[who]) for who in members if aim.numbers[who] is not None]
            for members in rosters
        ]
        average = best_half if isinstance(aim, EvenBestHalf) else lambda numbers: sum(numbers) / len(numbers)
        figures = [average(numbers) for numbers in given if numbers]
    return max(figures) - min(figures) if figures else 0


def missed(instance, roster):
    return [aim for aim in instance.aims if gap(instance, roster, aim) > Fraction(aim.limit)]


def worsened(instance, before, after):
    return [
        aim
        for aim in instance.aims
        if gap(instance, after, aim) > max(Fraction(aim.limit), gap(instance, before, aim))
    ]


def met(instance, roster):
    return {wish for wish in instance.wishes if roster[wish.participant] == roster[wish.friend]}


def friendless(instance, roster):
    return {wish.participant for wish in instance.wishes} - {
        wish.participant for wish in met(instance, roster)
    }


def better_swaps(instance, roster):
    found = []
    for first, second in literal.beneficial_swaps(instance, roster):
        after = list(roster)
        after[first], after[second] = roster[second], roster[first]
        if met(instance, roster) <= met(instance, after) and not worsened(instance, roster, after):
            found.append((first, second))
    return found

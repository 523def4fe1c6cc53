"""The paper's definitions and first two algorithms, word for word and slow, to test the real ones against.

A roster is a sequence with the team of each participant. Keep `holds` to small instances for the Pareto keys.
"""

from fractions import Fraction
from itertools import combinations, permutations, product

import numpy as np
from scipy.optimize import linear_sum_assignment

from allocation.rules import Apart, AtLeast, Ban, Lock, NeverAlone, Spread, Together


def all_rosters(instance):
    return product(range(instance.team_count), repeat=instance.participant_count)


def members(roster, team):
    return [participant for participant, place in enumerate(roster) if place == team]


def sizes(instance, roster):
    return [len(members(roster, team)) for team in range(instance.team_count)]


def values_of(instance, judge, participants):
    return [instance.values.item(judge, participant) for participant in participants]


def totals(instance, roster):
    return [sum(values_of(instance, team, members(roster, team))) for team in range(instance.team_count)]


def ranks_of(instance, roster):
    return [instance.ranks.item(participant, team) for participant, team in enumerate(roster)]


def keeps(instance, roster, rule):
    match rule:
        case Lock(participant, team):
            return roster[participant] == team
        case Ban(participant, team):
            return roster[participant] != team
        case Together(first, second):
            return roster[first] == roster[second]
        case Apart(first, second):
            return roster[first] != roster[second]
    counts = sizes(instance, [roster[participant] for participant in rule.members])
    if isinstance(rule, AtLeast):
        return counts[rule.team] >= rule.count
    if isinstance(rule, NeverAlone):
        return 1 not in counts
    assert isinstance(rule, Spread)
    counted = [count for count, quota in zip(counts, instance.capacities, strict=True) if quota]
    return all(abs(one - other) <= 1 for one, other in combinations(counted, 2))


def feasible(instance, roster):
    """Within the quotas, and keeping every rule."""
    fits = all(np.array(sizes(instance, roster)) <= instance.capacities)
    return fits and all(keeps(instance, roster, rule) for rule in instance.rules)


def breaks_nothing_new(instance, roster, rival):
    """No team grows past its quota, and every rule that the roster keeps is still kept."""
    fits = all(np.array(sizes(instance, rival)) <= np.maximum(instance.capacities, sizes(instance, roster)))
    return fits and all(
        keeps(instance, rival, rule) for rule in instance.rules if keeps(instance, roster, rule)
    )


def content(own, theirs, removals, weights=(1, 1)):
    """Whether at most one removal a side, and `removals` in all, ends the envy between two value lists."""
    return any(
        Fraction(sum(own) - sum(mine), weights[0]) >= Fraction(sum(theirs) - sum(other), weights[1])
        for mine in [(), *combinations(own, 1)]
        for other in [(), *combinations(theirs, 1)]
        if len(mine) + len(other) <= removals
    )


def envious_pairs(instance, roster, key):
    """The ordered pairs of teams that fail one of the seven forms of envy."""
    removals = 0 if key.endswith("envy_free") else 2 if key.endswith("ef11") else 1
    count = instance.team_count
    quotas = instance.capacities if key.startswith("quota_") else [len(roster)] * count
    weights = instance.weights if key == "weighted_ef1" and instance.weights else [1] * count
    failing = []
    for team, other in permutations(range(count), 2):
        own, theirs = (values_of(instance, team, members(roster, one)) for one in (team, other))
        if not any(
            all(
                content(own_part, their_part, removals, (weights[team], weights[other]))
                for their_part in combinations(theirs, min(len(theirs), quotas[team]))
            )
            for own_part in combinations(own, min(len(own), quotas[other]))
        ):
            failing.append((team, other))
    return failing


def quota_balanced(instance, roster):
    counts, quotas = sizes(instance, roster), instance.capacities
    return all(
        counts[team] <= quotas[team] and (counts[team] > max(counts) - 2 or counts[team] == quotas[team])
        for team in range(instance.team_count)
    )


def dominates(instance, rival, roster, teams=True, participants=True):
    """Whether, among the parties who count, someone is better off in the rival and nobody is worse off."""
    gains = []
    if teams:
        gains += list(np.subtract(totals(instance, rival), totals(instance, roster)))
    if participants:
        gains += list(np.subtract(ranks_of(instance, roster), ranks_of(instance, rival)))
    return any(gain > 0 for gain in gains) and all(gain >= 0 for gain in gains)


def changed(roster, places):
    return tuple(places.get(participant, team) for participant, team in enumerate(roster))


def beneficial_swaps(instance, roster):
    swaps = []
    for first, second in combinations(range(len(roster)), 2):
        rival = changed(roster, {first: roster[second], second: roster[first]})
        if dominates(instance, rival, roster) and breaks_nothing_new(instance, roster, rival):
            swaps.append((first, second))
    return swaps


def beneficial_deviations(instance, roster):
    deviations = []
    for participant, team in product(range(len(roster)), range(instance.team_count)):
        rival = changed(roster, {participant: team})
        prefers = instance.ranks[participant, team] < instance.ranks[participant, roster[participant]]
        if prefers and dominates(instance, rival, roster) and breaks_nothing_new(instance, roster, rival):
            deviations.append((participant, team))
    return deviations


def justified_envies(instance, roster):
    """Left out are claims that a kept lock or ban rules out, for the claimant or for the one she envies."""

    def barred(participant, other):
        return (
            Lock(participant, roster[participant]) in instance.rules
            or Lock(other, roster[other]) in instance.rules
            or Ban(participant, roster[other]) in instance.rules
        )

    return [
        (participant, other)
        for participant, other in permutations(range(len(roster)), 2)
        if instance.ranks[participant, roster[other]] < instance.ranks[participant, roster[participant]]
        and instance.values[roster[other], participant] > instance.values[roster[other], other]
        and not barred(participant, other)
    ]


def refutes(instance, rival, roster, key):
    """Whether the rival shows that the roster fails one of the four Pareto keys."""
    return (
        dominates(instance, rival, roster, not key.startswith("participant_"), not key.startswith("team_"))
        and breaks_nothing_new(instance, roster, rival)
        and (key != "pareto_optimal_balanced" or quota_balanced(instance, rival))
    )


def holds(instance, roster, key):
    """Any verdict key, by its definition."""
    from tests.allocation import literal_aims

    if "pareto" in key:
        return not any(refutes(instance, rival, roster, key) for rival in all_rosters(instance))
    match key:
        case "rules":
            return all(keeps(instance, roster, rule) for rule in instance.rules)
        case "balanced":
            return max(sizes(instance, roster)) - min(sizes(instance, roster)) <= 1
        case "quota_balanced":
            return quota_balanced(instance, roster)
        case "aims":
            return not literal_aims.missed(instance, roster)
        case "no_better_swap":
            return not literal_aims.better_swaps(instance, roster)
        case "swap_stable":
            return not beneficial_swaps(instance, roster)
        case "individually_stable":
            return not beneficial_deviations(instance, roster)
        case "justified_envy_free":
            return not justified_envies(instance, roster)
    return not envious_pairs(instance, roster, key)


def capped_round_robin(instance):
    count, quotas = instance.participant_count, instance.capacities
    return [team for done in range(count) for team, quota in enumerate(quotas) if done < quota][:count]


def algorithm_1(values, ranks, sequence):
    """One assignment problem for each pick, and one more for the ranks."""
    sequence = np.array(sequence, int)
    weights = np.array(values)[sequence]
    costs = np.zeros(weights.shape)
    for pick, row in enumerate(weights):
        costs[pick] = -row
        taken = linear_sum_assignment(costs)[1][pick]
        costs[pick] = np.where(row == row[taken], 0, np.inf)
    roster = np.empty(len(sequence), int)
    roster[linear_sum_assignment(costs + np.array(ranks).T[sequence])[1]] = sequence
    return roster.tolist()


def algorithm_2(instance):
    """Algorithm 1 on the wanted and then on the unwanted participants, with every dummy built."""
    count = instance.team_count
    wanted = instance.values.max(axis=0) >= 0
    roster = np.empty(instance.participant_count, int)
    for part, order in ((wanted, list(range(count))), (~wanted, list(reversed(range(count))))):
        real = int(part.sum())
        dummies = (count - 1) * real + count
        values = np.hstack([instance.values[:, part], np.zeros((count, dummies), int)])
        ranks = np.vstack([instance.ranks[part], np.ones((dummies, count), int)])
        roster[part] = algorithm_1(values, ranks, order * (real + 1))[:real]
    return roster.tolist()

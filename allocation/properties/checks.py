"""Running the checkers on a roster."""

from collections.abc import Iterable
from functools import cache
from itertools import permutations

from allocation.clock import Deadline, off_the_clock
from allocation.errors import InvalidInstance
from allocation.instance import Instance
from allocation.properties import rulebook, size, stability
from allocation.properties.envy import REMOVALS, Comparison, EnvyArrays
from allocation.properties.keys import QUICK, SLOW, applicable, fairness_key
from allocation.verdicts import EnvyPair, Verdict

CHECKERS = {
    "rules": rulebook.rules_kept,
    "balanced": size.balanced,
    "quota_balanced": size.quota_balanced,
    "swap_stable": stability.swap_stable,
    "individually_stable": stability.individually_stable,
    "justified_envy_free": stability.justified_envy_free,
}


def audit(
    instance: Instance, teams: Iterable[int], *, seconds: float = 5, only: Iterable[str] | None = None
) -> dict[str, Verdict]:
    """Check a roster, whatever made it: every verdict that applies, or `only` those named.

    The Pareto verdicts share `seconds`, and are undecided if that is too little. The others are always exact.

    >>> verdicts = audit(Instance([[3, 2, 1], [3, 2, 1]]), [0, 0, 1], only=["ef1", "envy_free"])
    >>> verdicts["ef1"].holds, verdicts["envy_free"].witness.pairs[0].envy
    (False, Decimal('4'))
    """
    deadline = Deadline(seconds)
    roster = instance.roster(teams)
    keys = applicable(instance) if only is None else (only,) if isinstance(only, str) else tuple(only)
    for key in keys:
        if key not in QUICK + SLOW:
            raise InvalidInstance(f"There is no check called {key!r}. Choose from {', '.join(QUICK + SLOW)}.")

    @cache
    def comparison(under_quotas: bool) -> Comparison:
        return Comparison(instance, roster, under_quotas=under_quotas)

    verdicts = {key: CHECKERS[key](instance, roster) for key in keys if key in CHECKERS}
    verdicts |= {key: comparison(key.startswith("quota_")).verdict(key) for key in keys if key in REMOVALS}
    if slow := [key for key in SLOW if key in keys]:
        with off_the_clock():
            from allocation.properties.pareto import pareto_verdicts

        verdicts |= pareto_verdicts(instance, roster, slow, deadline)
    return {key: verdicts[key] for key in keys}


def holds(instance: Instance, teams: Iterable[int], keys: Iterable[str]) -> bool:
    """Whether all of these quick verdicts hold."""
    return all(verdict.holds for verdict in audit(instance, teams, only=keys).values())


def envy_arrays(instance: Instance, teams: Iterable[int], key: str | None = None) -> EnvyArrays:
    """The envy table as arrays, in the leading form unless `key` names another."""
    key = key or fairness_key(instance)
    return Comparison(instance, instance.roster(teams), under_quotas=key.startswith("quota_")).arrays(key)


def envy_table(instance: Instance, teams: Iterable[int], key: str | None = None) -> list[EnvyPair]:
    """A pair for every two different teams, row by row, in the leading form unless `key` names another."""
    table = envy_arrays(instance, teams, key)
    return [table.pair(team, other) for team, other in permutations(range(instance.team_count), 2)]

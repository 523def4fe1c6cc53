"""Running the checkers on a roster."""

from collections.abc import Iterable
from functools import cache
from itertools import permutations

from allocation.clock import Deadline, off_the_clock
from allocation.errors import InvalidInstance
from allocation.instance import Instance
from allocation.properties.envy import Comparison, EnvyArrays, EnvyForm
from allocation.properties.pareto.rivals import ParetoForm
from allocation.properties.registry import ENVY_FORMS, PROPERTIES, applicable, fairness_key
from allocation.verdicts import EnvyPair, Verdict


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
    if only is None:
        keys = applicable(instance)
    elif isinstance(only, str):
        keys = (only,)
    else:
        keys = tuple(only)
    for key in keys:
        if key not in PROPERTIES:
            raise InvalidInstance(f"There is no check called {key!r}. Choose from {', '.join(PROPERTIES)}.")

    @cache
    def comparison(under_quotas: bool) -> Comparison:
        return Comparison(instance, roster, under_quotas=under_quotas)

    verdicts, slow = {}, {}
    for key in keys:
        match test := PROPERTIES[key].test:
            case EnvyForm():
                verdicts[key] = comparison(test.under_quotas).verdict(test)
            case ParetoForm():
                slow[key] = test
            case _:
                verdicts[key] = test(instance, roster)
    if slow:
        with off_the_clock():
            from allocation.properties.pareto.verdicts import pareto_verdicts

        by_form = pareto_verdicts(instance, roster, set(slow.values()), deadline)
        verdicts |= {key: by_form[form] for key, form in slow.items()}
    return {key: verdicts[key] for key in keys}


def holds(instance: Instance, teams: Iterable[int], keys: Iterable[str]) -> bool:
    """Whether all of these quick verdicts hold."""
    return all(verdict.holds for verdict in audit(instance, teams, only=keys).values())


def envy_arrays(instance: Instance, teams: Iterable[int], key: str | None = None) -> EnvyArrays:
    """The envy table as arrays, in the leading form unless `key` names another."""
    form = ENVY_FORMS[key or fairness_key(instance)]
    return Comparison(instance, instance.roster(teams), under_quotas=form.under_quotas).arrays(form)


def envy_table(instance: Instance, teams: Iterable[int], key: str | None = None) -> list[EnvyPair]:
    """A pair for every two different teams, row by row, in the leading form unless `key` names another."""
    table = envy_arrays(instance, teams, key)
    return [table.pair(team, other) for team, other in permutations(range(instance.team_count), 2)]

"""The one table of properties, which the audit, the advice and the badges all read."""

from collections.abc import Callable
from dataclasses import dataclass

from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.properties import evenness, rulebook, size, stability
from allocation.properties.envy import EnvyForm
from allocation.properties.pareto.rivals import ParetoForm
from allocation.traits import has_binding_quota, has_mixed_signs, has_unequal_weights
from allocation.verdicts import Verdict

Checker = Callable[[Instance, IntArray], Verdict]


def _always(instance: Instance) -> bool:
    return True


def _has_quotas(instance: Instance) -> bool:
    return instance.quotas is not None


@dataclass(frozen=True)
class Property:
    """Something that a roster has or lacks.

    `test` is a checker, or one of the forms of envy or of Pareto optimality, which are checked together.
    A full audit leaves it out unless it `applies`. A `quota_form_of` another says the same as that one where
    no quota binds. It goes without saying wherever the one that it is `implied_by` holds.
    """

    key: str
    test: Checker | EnvyForm | ParetoForm
    applies: Callable[[Instance], bool] = _always
    quota_form_of: str = ""
    implied_by: str = ""

    @property
    def slow(self) -> bool:
        """Whether it may need a solver, and so may be left undecided."""
        return isinstance(self.test, ParetoForm)


_TABLE = (
    Property("rules", rulebook.rules_kept, lambda instance: bool(instance.rules)),
    Property("envy_free", EnvyForm(removals=0)),
    Property("ef1", EnvyForm(removals=1)),
    Property("ef11", EnvyForm(removals=2), implied_by="ef1"),
    Property("balanced", size.balanced),
    Property(
        "quota_envy_free", EnvyForm(removals=0, under_quotas=True), _has_quotas, quota_form_of="envy_free"
    ),
    Property("quota_ef1", EnvyForm(removals=1, under_quotas=True), _has_quotas, quota_form_of="ef1"),
    Property(
        "quota_ef11",
        EnvyForm(removals=2, under_quotas=True),
        _has_quotas,
        quota_form_of="ef11",
        implied_by="quota_ef1",
    ),
    Property("quota_balanced", size.quota_balanced, _has_quotas, quota_form_of="balanced"),
    Property("weighted_ef1", EnvyForm(removals=1, weighted=True), lambda instance: bool(instance.weights)),
    Property("swap_stable", stability.swap_stable),
    Property("aims", evenness.aims_met, lambda instance: bool(instance.aims)),
    Property(
        "no_better_swap",
        evenness.no_better_swap,
        lambda instance: instance.has_league_priorities,
        implied_by="swap_stable",
    ),
    Property("individually_stable", stability.individually_stable),
    Property("justified_envy_free", stability.justified_envy_free),
    Property("pareto_optimal", ParetoForm()),
    Property("team_pareto_optimal", ParetoForm(participants_count=False)),
    Property("participant_pareto_optimal", ParetoForm(teams_count=False)),
    Property("pareto_optimal_balanced", ParetoForm(among_balanced=True)),
)
PROPERTIES = {entry.key: entry for entry in _TABLE}
QUICK = tuple(entry.key for entry in _TABLE if not entry.slow)
SLOW = tuple(entry.key for entry in _TABLE if entry.slow)
ENVY_FORMS = {entry.key: entry.test for entry in _TABLE if isinstance(entry.test, EnvyForm)}
PARETO_FORMS = {entry.key: entry.test for entry in _TABLE if isinstance(entry.test, ParetoForm)}
_QUOTA_FORMS = {entry.quota_form_of: entry.key for entry in _TABLE if entry.quota_form_of}


def applicable(instance: Instance) -> tuple[str, ...]:
    """The keys of a full audit: the quota forms, weighted EF1 and `rules` only where those are set."""
    return tuple(entry.key for entry in _TABLE if entry.applies(instance))


def under_quotas(instance: Instance, key: str) -> str:
    """The key's quota form where a quota binds, and otherwise the key."""
    return _QUOTA_FORMS[key] if has_binding_quota(instance) else key


def fairness_key(instance: Instance) -> str:
    """The form of envy that leads: weighted EF1, else EF1 (EF[1,1] for mixed signs) or its quota form."""
    if has_unequal_weights(instance):
        return "weighted_ef1"
    return under_quotas(instance, "ef11" if has_mixed_signs(instance) else "ef1")


def stability_key(instance: Instance) -> str:
    """The form of stability under swaps that leads."""
    return "no_better_swap" if instance.has_league_priorities else "swap_stable"


def size_key(instance: Instance) -> str:
    """The form of balance that leads."""
    return under_quotas(instance, "balanced")

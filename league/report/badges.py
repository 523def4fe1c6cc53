"""A badge is a checker's verdict in plain words."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from allocation import METHODS, Instance
from allocation.properties import ENVY_FORMS, PROPERTIES, applicable, fairness_key, size_key, stability_key
from allocation.traits import has_binding_quota, has_unequal_weights
from allocation.verdicts import Move, QuotaWitness, Verdict
from league.records.problem import Problem
from league.report.badge_titles import WORDING
from league.report.why_it_fails import Explanation, explain

STATES = {True: "holds", False: "fails", None: "undecided"}
LABELS = {"holds": "Met", "fails": "Not met", "undecided": "Undecided", "checking": "Still being checked"}
# A swap that would help is never a reason to hold a roster back.
STABILITY = ("swap_stable", "no_better_swap")
UNDECIDED = "Time ran out before this could be proved or disproved."


@dataclass(frozen=True)
class Badge:
    """One property of a roster, and whether it holds. Teams and participants are indices.

    `state` is `holds`, `fails`, `undecided` or `checking`.
    `alarm` is set for a failure of what was promised or required; any other failure is information.
    The badges that `lead` are the ones to show first. `moves`, made together, give a better roster.
    """

    key: str
    title: str
    term: str
    meaning: str
    state: str
    promised: bool
    lead: bool
    alarm: bool
    sentence: str
    details: tuple[str, ...]
    participants: tuple[int, ...]
    teams: tuple[int, ...]
    moves: tuple[Move, ...]
    # Not promised, but what the roster set out to have.
    aimed: bool = False

    @property
    def label(self) -> str:
        return LABELS[self.state]

    @property
    def tone(self) -> str:
        if self.state != "fails":
            return "good" if self.state == "holds" else "plain"
        if self.key in STABILITY:
            return "warn" if self.alarm or self.aimed else "info"
        if self.alarm or (self.lead and self.key in ENVY_FORMS):
            return "bad"
        return "warn" if self.aimed else "info"

    @property
    def icon(self) -> str:
        failed = "cross" if self.alarm or self.aimed else "minus"
        return {"holds": "check", "fails": failed, "undecided": "question", "checking": "clock"}[self.state]


def promises(instance: Instance, method: str, proved: bool | None) -> tuple[str, ...]:
    """What the method guarantees here. An optimum that was not proved promises no Pareto optimality."""
    if method not in METHODS:
        return ()
    keys = METHODS[method].promises(instance)
    if proved is False:
        return tuple(key for key in keys if not PROPERTIES[key].slow)
    return tuple(keys)


def leading_keys(instance: Instance, promised: Collection[str]) -> list[str]:
    """The keys of the badges to show first: the usual guarantees, then whatever else was promised."""
    keys = ["rules"] if instance.rules else []
    keys.append(fairness_key(instance))
    if not has_unequal_weights(instance):
        keys.append(size_key(instance))
    if instance.aims:
        keys.append("aims")
    # Where the paper's swap stability is promised, the weaker form goes without saying.
    keys.append("swap_stable" if "swap_stable" in promised else stability_key(instance))
    # Nor does EF[1,1] say anything more where EF1 is promised too.
    return keys + [key for key in promised if key not in keys and not PROPERTIES[key].implied_by]


def make_badges(
    problem: Problem, teams: Sequence[int], verdicts: Mapping[str, Verdict], promised: Collection[str]
) -> list[Badge]:
    """A badge for each property that applies, leading ones first. With no verdict, it is still `checking`."""
    instance = problem.instance
    leading, keys = leading_keys(instance, promised), applicable(instance)
    # A quota that rules nothing out has the plain forms' verdicts.
    others = [key for key in WORDING if has_binding_quota(instance) or not PROPERTIES[key].quota_form_of]
    return [
        _badge(problem, teams, key, verdicts.get(key), promised=key in promised, lead=key in leading)
        for key in dict.fromkeys([*leading, *others])
        if key in keys
    ]


def _badge(
    problem: Problem, teams: Sequence[int], key: str, verdict: Verdict | None, *, promised: bool, lead: bool
) -> Badge:
    state = "checking" if verdict is None else STATES[verdict.holds]
    witness = verdict.witness if verdict and state == "fails" else None
    why = Explanation(UNDECIDED if state == "undecided" else "")
    if witness:
        why = explain(problem, teams, key, witness)
    required = key == "rules" or isinstance(witness, QuotaWitness)
    return Badge(
        key,
        *WORDING[key],
        state=state,
        promised=promised,
        lead=lead or required,
        alarm=state == "fails" and (promised or required),
        **vars(why),
    )

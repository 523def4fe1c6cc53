"""The methods grouped by goal, each with what it guarantees or why it does not apply."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from allocation import METHODS, Method
from league.english import listing, sentences
from league.records import DivisionRecord, RuleKind
from league.records.problem import Problem, strength_of
from league.report.badge_titles import WORDING, Wording, without_implied

DEFAULT_METHOD = "best"
# The goal of the methods that promise none of the others.
BY_HAND = ""
# Each goal's property, title and caution. A method belongs to the first goal whose property it promises.
# The cautions are the paper's impossibilities.
GOALS = (
    (
        "justified_envy_free",
        "No player is passed over for a weaker one",
        "No method can promise this and fair teams too: for some leagues no such roster exists.",
    ),
    (
        "pareto_optimal",
        "Nothing is wasted: nobody could gain without someone losing",
        "No method can promise this and even sizes too, or fair teams and everyone's first choice.",
    ),
    (
        "swap_stable",
        "A fair draft, with teams picking in turns",
        "No method can promise even sizes and also let every player move who could do so without harm. "
        "With ratings both above and below zero, even sizes can cost a little fairness too.",
    ),
    (
        BY_HAND,
        "The way leagues do it by hand",
        "Useful for comparison. These make no use of players' choices.",
    ),
)
SHOWN_ORDER = ("swap_stable", "pareto_optimal", "justified_envy_free", BY_HAND)


class Leaning(NamedTuple):
    title: str
    note: str


LEANINGS = {
    "even": Leaning("Most even", "This draft was made to be as even as can be, before friends and choices."),
    "wishes": Leaning(
        "Most requests met", "This draft was given wider limits, to meet more requests and choices."
    ),
}


@dataclass(frozen=True)
class Offer:
    """`refusals` says why the method is out, for all of the league or for the divisions that it names."""

    method: Method
    fits: bool
    guarantees: list[Wording]
    refusals: list[str]


@dataclass(frozen=True)
class Goal:
    title: str
    caution: str
    offers: list[Offer] = field(default_factory=list)

    @property
    def unfit(self) -> list[Offer]:
        return [offered for offered in self.offers if not offered.fits]


def offer(method: Method, problems: Sequence[Problem]) -> Offer:
    """What the method guarantees in all the divisions that it fits, and why it does not fit the rest."""
    reasons = [method.refusal(problem.instance) for problem in problems]
    fitting = [problem.instance for problem, reason in zip(problems, reasons, strict=True) if not reason]
    promised = [method.promises(instance) for instance in fitting]
    keys = [key for key in WORDING if promised and all(key in promises for promises in promised)]
    refusals = [
        reason if len(set(reasons)) == 1 else f"{problem.division.name}: {reason}"
        for problem, reason in zip(problems, reasons, strict=True)
        if reason
    ]
    return Offer(
        method, bool(fitting), [WORDING[key] for key in without_implied(keys)], list(dict.fromkeys(refusals))
    )


def what_is_evened(divisions: Sequence[DivisionRecord]) -> str:
    """What the default method sets out to make even in these divisions, as a sentence or two."""
    strengths = {"line-ups": "line-ups (average rating, best half and stars)", "totals": "total ratings"}
    evened = [strengths[strength_of(division)] for division in divisions]
    grouped = []
    for rule in (rule for division in divisions for rule in division.rules):
        if rule.kind == RuleKind.EVEN:
            evened.append(rule.column)
        elif rule.kind == RuleKind.GROUP:
            grouped.append(rule.column)
    groups = f"Grouped by {listing(dict.fromkeys(grouped))}." if grouped else ""
    return sentences(f"To be even: {listing(dict.fromkeys(evened))}.", groups)


def remarks_of(problems: Sequence[Problem]) -> list[str]:
    """The settings that do less than they seem to, after the divisions' names unless it is so in all."""
    names = defaultdict(list)
    for problem in problems:
        for text in dict.fromkeys(text for _, text in problem.remarks):
            names[text].append(problem.division.name)
    return [
        text if len(names[text]) == len(problems) else f"{listing(names[text])}: {text}" for text in names
    ]


def other_goals(problems: Sequence[Problem]) -> list[Goal]:
    """The goals, which between them offer every method but the default."""
    if not problems:
        return []
    goals = {key: Goal(title, caution) for key, title, caution in GOALS}
    for method in METHODS.values():
        if method.name != DEFAULT_METHOD:
            promised = method.promises(problems[0].instance)
            goal = next((key for key in goals if key in promised), BY_HAND)
            goals[goal].offers.append(offer(method, problems))
    return [goals[key] for key in SHOWN_ORDER]

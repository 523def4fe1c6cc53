"""The envy table, and the sentence that explains one of its cells."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Decimal
from functools import cached_property

from allocation.properties import ENVY_FORMS, envy_arrays, fairness_key
from allocation.traits import has_shared_values
from allocation.verdicts import EnvyPair
from league.english import count, listing, number, sentences
from league.records.problem import Problem
from league.report.display_names import player_names, team_names

CAPTION = "Each row shows every roster's total by that team's own ratings."
BY_WEIGHT = "Other rosters are scaled by the teams' weights."
BY_MAX_SIZE = "Where max sizes differ, only as many of the best players count as both teams could take."
# Scaling by weights makes long fractions. They are shown to this many more places than the ratings have.
EXTRA_PLACES = 2
WIDEST_DIGITS = 40
TONES = {"own": "plain", "none": "good", "within": "warn", "beyond": "bad"}


@dataclass(frozen=True)
class EnvyCell:
    """How the row's `team` sees the roster of `other`.

    `state` is `own` on the diagonal, `none` with no envy, `within` when leaving out the `removed` players
    ends it, and `beyond` when even that does not. `envy` is below zero where the row's team is ahead.
    """

    team: int
    other: int
    value: Decimal
    envy: Decimal
    state: str
    removed: str
    removals: int

    @property
    def tone(self) -> str:
        return TONES[self.state]

    @property
    def envy_text(self) -> str:
        """The envy as in "+3", or a blank where there is none."""
        return f"+{number(self.envy)}" if self.envy > 0 else ""


@dataclass(frozen=True)
class EnvyRow:
    team: int
    name: str
    cells: list[EnvyCell]

    @property
    def total(self) -> Decimal:
        return self.cells[self.team].value

    @property
    def largest_envy(self) -> Decimal:
        return max(cell.envy for cell in self.cells)


class EnvyTable:
    """How each team sees each roster, in the division's leading form of envy. Cells are made on demand."""

    def __init__(self, problem: Problem, teams: Sequence[int]) -> None:
        self.problem, self.teams = problem, teams
        self.key = fairness_key(problem.instance)
        self.adjustment = ""
        if ENVY_FORMS[self.key].weighted:
            self.adjustment = BY_WEIGHT
        elif ENVY_FORMS[self.key].under_quotas:
            self.adjustment = BY_MAX_SIZE
        self.caption = sentences(CAPTION, self.adjustment)
        self._arrays = envy_arrays(problem.instance, teams, self.key)

    @cached_property
    def rows(self) -> list[EnvyRow]:
        return [self.row(team) for team in range(self.problem.instance.team_count)]

    @cached_property
    def largest(self) -> Decimal:
        """The largest envy, which is 0 when there is none."""
        return self._worst.envy

    @cached_property
    def _worst(self) -> EnvyCell:
        tops = self._arrays.envy.argmax(axis=0).tolist()
        return max((self.cell(team, other) for other, team in enumerate(tops)), key=lambda cell: cell.envy)

    @property
    def worst_pair(self) -> str:
        """The two totals that make the largest envy."""
        pair = readable(self.problem, self._arrays.pair(self._worst.team, self._worst.other))
        return _totals(self.problem, self.teams, pair, ENVY_FORMS[self.key].weighted)

    def row(self, team: int) -> EnvyRow:
        names = self.problem.team_names
        return EnvyRow(team, names[team], [self.cell(team, other) for other in range(len(names))])

    def cell(self, team: int, other: int) -> EnvyCell:
        pair = readable(self.problem, self._arrays.pair(team, other))
        if team == other:
            state = "own"
        elif pair.envy <= 0:
            state = "none"
        else:
            state = "within" if pair.remaining <= 0 else "beyond"
        names = [player_names(self.problem)[who] for who in removed(pair)]
        return EnvyCell(team, other, pair.theirs, pair.envy, state, listing(names), len(names))

    @cached_property
    def is_dense(self) -> bool:
        """Whether the gaps are too many or too long to be written out beside the rosters."""
        longest = max(len(cell.envy_text) for row in self.rows for cell in row.cells)
        return len(self.rows) * max(3, longest) > WIDEST_DIGITS

    @property
    def why_totals_differ(self) -> str:
        instance, names = self.problem.instance, team_names(self.problem)
        if has_shared_values(instance):
            is_expected = instance.strength == "line-ups" and len(set(Counter(self.teams).values())) > 1
            return "Averages were evened, so a team with one more player has a higher total." * is_expected
        means = instance.values.mean(axis=1) * float(instance.step)
        low, high = int(means.argmin()), int(means.argmax())
        generous = (
            f"The coach of {names[high]} gives {means[high]:.1f} on average, and that of {names[low]} "
            f"{means[low]:.1f}."
        )
        return sentences(
            "Each coach rates in their own way, so their totals for the same players differ.",
            generous * (f"{means[high]:.1f}" != f"{means[low]:.1f}"),
            "A row compares like with like: one coach’s view of every team.",
        )

    def participants(self, team: int, other: int) -> list[int]:
        """The players whom the cell's sentence names."""
        return removed(self._arrays.pair(team, other))

    def explain(self, team: int, other: int) -> str:
        """The sentence that explains one cell."""
        pair = self._arrays.pair(team, other)
        if team != other:
            return pair_sentence(self.problem, self.teams, pair, weighted=ENVY_FORMS[self.key].weighted)
        size = count(list(self.teams).count(team), "player")
        total = f"total for {team_names(self.problem)[team]} is {number(pair.own)}, with {size}."
        return _as_rated(self.problem, team, total)


def removed(pair: EnvyPair) -> list[int]:
    """The players who are left out to see whether that ends the envy."""
    return [who for who in (pair.remove_other, pair.remove_own) if who is not None]


def readable(problem: Problem, pair: EnvyPair) -> EnvyPair:
    """The pair with its weighted amounts rounded for showing. They round up, so envy never becomes 0."""
    if problem.instance.weights is None:
        return pair
    grain = Decimal(1).scaleb(min(0, int(problem.instance.step.as_tuple().exponent)) - EXTRA_PLACES)
    theirs, envy, remaining = (
        amount.quantize(grain, ROUND_CEILING) for amount in (pair.theirs, pair.envy, pair.remaining)
    )
    return replace(pair, theirs=theirs, envy=envy, remaining=remaining)


def pair_sentence(
    problem: Problem, teams: Sequence[int], pair: EnvyPair, *, weighted: bool, with_removal: bool = True
) -> str:
    """How one team sees another's roster: both totals, the gap, and what leaving out a player does."""
    pair = readable(problem, pair)
    judge = team_names(problem)[pair.team]
    totals = _totals(problem, teams, pair, weighted)
    if pair.envy == 0:
        return f"{totals} That is level, so there is no envy."
    if pair.envy < 0:
        return f"{totals} That puts {judge} ahead by {number(-pair.envy)}, so there is no envy."
    gap = f"That leaves {judge} behind by {number(pair.envy)}."
    return sentences(totals, gap, _removal(problem, teams, pair) if with_removal else "")


def _as_rated(problem: Problem, team: int, clause: str) -> str:
    if has_shared_values(problem.instance):
        return f"The {clause}"
    return f"As rated by {team_names(problem)[team]}, the {clause}"


def _totals(problem: Problem, teams: Sequence[int], pair: EnvyPair, weighted: bool) -> str:
    names, roster = team_names(problem), list(teams)
    sides, reasons = [], []
    for team, counted, limiter in (
        (pair.team, pair.own_count, pair.other),
        (pair.other, pair.other_count, pair.team),
    ):
        if counted == roster.count(team):
            sides.append(names[team])
        else:
            sides.append(f"{_the_best(counted)} on {names[team]}")
            reasons.append(f"(The max size for {names[limiter]} is {counted:,}, so no more are compared.)")
    weights = [problem.division.teams[team].weight or 1 for team in (pair.other, pair.team)]
    scaled = ""
    if weighted and weights[0] != weights[1]:
        scaled = f", once that is scaled from a weight of {number(weights[0])} to {number(weights[1])}"
    clause = f"total is {number(pair.own)} for {sides[0]} and {number(pair.theirs)} for {sides[1]}{scaled}."
    return sentences(_as_rated(problem, pair.team, clause), *reasons)


def _the_best(players: int) -> str:
    if players == 0:
        return "none of the players"
    return "the best player" if players == 1 else f"the best {players:,} players"


def _removal(problem: Problem, teams: Sequence[int], pair: EnvyPair) -> str:
    instance = problem.instance
    left_out = [
        f"{player_names(problem)[who]} (rated {number(instance.amount(instance.values[pair.team, who]))}) "
        f"on {team_names(problem)[teams[who]]}"
        for who in removed(pair)
    ]
    if not left_out:
        return "Leaving out a player would not close the gap."
    if pair.remaining > 0:
        return f"Even without {listing(left_out)}, a gap of {number(pair.remaining)} remains."
    within = "one player’s rating" if len(left_out) == 1 else "one rating from each side"
    return f"Without {listing(left_out)} the gap is gone, so it is no bigger than {within}."

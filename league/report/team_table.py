"""The scorecard: a column for each thing that the teams are compared on, with its limit."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from allocation.rules import Spread
from allocation.traits import has_binding_quota, has_shared_values, has_unequal_weights
from allocation.verdicts import BrokenRules
from league.english import number
from league.records import RuleKind, TeamRecord
from league.records.categories import categories
from league.records.column_rules import EvenDate
from league.records.meanings import ABOUT_DAYS
from league.records.measures import measure, months_of
from league.records.practice import availability
from league.records.text import AGE, BIRTH, GENDER
from league.report.review import Review
from league.report.scorecard import NOBODY, Line, scorecard_key

# A column with more answers than this would swamp the table.
MOST_ANSWERS = 4
# This many fit under the rosters. More need the width of the page.
NARROW_COLUMNS = 7


@dataclass(frozen=True)
class Measured:
    """One column. `cells` has each team's figure and whether it is at fault, and `overall` sums them up.

    `met` is None for what is only there for information.
    """

    title: str
    cells: list[tuple[str, bool]]
    overall: str = ""
    limit: str = ""
    met: bool | None = None
    # What stands for the column at the top of the page, if it is one of the first things asked about.
    glance: str = ""


@dataclass(frozen=True)
class TeamTable:
    columns: list[Measured]
    rows: list[tuple[TeamRecord, str, list[tuple[str, bool]]]]
    key: str

    @property
    def is_wide(self) -> bool:
        return len(self.columns) > NARROW_COLUMNS

    @property
    def at_a_glance(self) -> list[Measured]:
        return [column for column in self.columns if column.glance]


def team_table(review: Review, today: date) -> TeamTable:
    columns = [
        _sizes(review),
        *_totals(review),
        *(_of_line(line, today) for line in review.scorecard[:1]),
        *_range(review),
        *(_of_line(line, today) for line in review.scorecard[1:]),
        *_age(review, today),
        *_mix(review),
        *_nights(review),
        *_wishes(review),
    ]
    problem = review.problem
    rows = [
        (team, problem.colours[index], [column.cells[index] for column in columns])
        for index, team in enumerate(problem.division.teams)
    ]
    return TeamTable(columns, rows, scorecard_key(problem, review.scorecard))


def _plain(figures: Iterable[object]) -> list[tuple[str, bool]]:
    return [(str(figure), False) for figure in figures]


def _counted(title: str, counts: Sequence[int], limit: str = "", met: bool | None = None) -> Measured:
    ends = (min(counts), max(counts))
    cells = [(f"{each:,}", met is False and each in ends) for each in counts]
    return Measured(title, cells, f"{ends[1] - ends[0]:,} apart", limit, met)


def _sizes(review: Review) -> Measured:
    instance, sizes = review.problem.instance, [bar.size for bar in review.strength]
    met = not any(fault.key.endswith("balanced") for fault in review.faults)
    is_plain = not (
        has_unequal_weights(instance) or has_binding_quota(instance) or (met and max(sizes) > min(sizes) + 1)
    )
    return replace(
        _counted("Team size", sizes, "1" if is_plain else "as set", met), glance=review.summary.sizes
    )


def _totals(review: Review) -> Iterator[Measured]:
    """Totals by different coaches' ratings cannot be compared, so only the gaps are given for those."""
    if not review.has_ratings or (review.gap_limit is None and not review.evens_totals):
        return
    if has_shared_values(review.problem.instance):
        yield Measured("Total rating", _plain(number(bar.total) for bar in review.strength))
    limit, gaps = review.gap_limit, [row.largest_envy for row in review.envy.rows]
    cells = [(number(gap), limit is not None and gap > limit) for gap in gaps]
    met = None if limit is None else max(gaps) <= limit
    largest = number(max(gaps))
    yield Measured(
        "Strength gap", cells, f"up to {largest}", "" if limit is None else number(limit), met, largest
    )


def _of_line(line: Line, today: date) -> Measured:
    aim, title, figures = line.reading.aim, line.title, line.figures
    glance = line.span if line.is_average or line.missed else ""
    if isinstance(aim, EvenDate) and BIRTH.search(aim.label):
        title, figures = "Average age", [_years(months, today) for months in line.reading.figures]
        glance = " to ".join(dict.fromkeys(figures[team] for team in reversed(line.ends)))
    if line.reading.alone:
        glance = line.gap
    return Measured(
        title,
        list(zip(figures, line.at_fault, strict=True)),
        line.gap + (" in all" if line.is_grouping else " apart"),
        line.limit if line.is_aimed else "",
        line.reading.met if line.is_aimed else None,
        glance,
    )


def _years(born: Fraction | Decimal | None, today: date) -> str:
    return NOBODY if born is None else f"{(float(months_of(today)) - float(born)) / 12:.1f}"


def _range(review: Review) -> Iterator[Measured]:
    if review.has_ratings:
        ratings = [[review.ratings[who] for who in roster] for roster in review.rosters]
        spans = (f"{number(min(own))} to {number(max(own))}" if own else NOBODY for own in ratings)
        yield Measured("Weakest to strongest", _plain(spans))


def _columns(review: Review) -> list[str]:
    players = review.problem.division.participants
    return list(dict.fromkeys(column for player in players for column in player.attributes))


def _age(review: Review, today: date) -> Iterator[Measured]:
    """For information, where ages are known and nothing was asked of them."""
    division = review.problem.division
    column = next((name for name in _columns(review) if BIRTH.search(name) or AGE.fullmatch(name)), "")
    if not column or any(line.name == f"average {column}" for line in review.scorecard):
        return
    if (found := measure(division, column)) is None or found.are_dates == bool(AGE.fullmatch(column)):
        return
    known = [[age for who in roster if (age := found.numbers[who]) is not None] for roster in review.rosters]
    means = [sum(own, Decimal(0)) / len(own) if own else None for own in known]
    given = [mean for mean in means if mean is not None]
    if found.are_dates:
        figures, months = [_years(mean, today) for mean in means], max(given) - min(given)
    else:
        figures = [NOBODY if mean is None else f"{mean:.1f}" for mean in means]
        months = 12 * (max(given) - min(given))
    yield Measured("Average age", _plain(figures), f"{number(round(months, 1))} months apart")


def _mix(review: Review) -> Iterator[Measured]:
    """A column for each answer in the columns that are spread, and for gender."""
    problem = review.problem
    counting = (RuleKind.SPREAD, RuleKind.NEVER_ALONE)
    columns = [rule.column for rule in problem.division.rules if rule.kind in counting]
    witness = review.verdicts["rules"].witness if problem.instance.rules else None
    broken = witness.rules if isinstance(witness, BrokenRules) else ()
    spreads = {rule.label: rule not in broken for rule in problem.instance.rules if isinstance(rule, Spread)}
    aimed = {line.name for line in review.scorecard}
    for column in dict.fromkeys([*filter(GENDER.search, _columns(review)), *columns]):
        answers = categories(problem.division, column)
        for answer, members in sorted(answers.items()) if len(answers) <= MOST_ANSWERS else ():
            label = f"{column}: {answer}"
            if len(members) < len(review.teams) and f"players with {label}" not in aimed:
                limit = "even" if has_binding_quota(problem.instance) else "1"
                yield _counted(
                    label, _by_team(review, members), limit * (label in spreads), spreads.get(label)
                )


def _by_team(review: Review, players: Iterable[int]) -> list[int]:
    counts = Counter(review.teams[who] for who in players)
    return [counts[team] for team in range(len(review.rosters))]


def _nights(review: Review) -> Iterator[Measured]:
    division = review.problem.division
    if any(team.practice for team in division.teams) and set(division.meanings.values()) & set(ABOUT_DAYS):
        stuck = [
            who
            for who, player in enumerate(division.participants)
            if availability(division, player).rules_out(division.teams[review.teams[who]])
        ]
        cells = [(str(each), each > 0) for each in _by_team(review, stuck)]
        yield Measured(
            "Cannot make practice", cells, f"{len(stuck):,} in all", "0", not stuck, f"{len(stuck):,}"
        )


def _wishes(review: Review) -> Iterator[Measured]:
    askers = {wish.participant for wish in review.problem.instance.wishes}
    choosers = {who for who, choice in enumerate(review.choices) if choice.has_preference}
    for title, asked, got in (
        ("Have a friend", askers, askers.difference(review.without_a_friend)),
        ("First choice", choosers, {who for who in choosers if review.choices[who].place == 1}),
    ):
        if asked:
            shares = zip(_by_team(review, got), _by_team(review, asked), strict=True)
            overall = f"{len(got):,} of {len(asked):,}"
            cells = _plain(f"{some} of {whole}" if whole else NOBODY for some, whole in shares)
            yield Measured(title, cells, overall, glance=overall)

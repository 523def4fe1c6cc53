"""Rosters side by side: their figures with the best marked, and what each costs against another."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from league.english import count, listing, number
from league.report.review import Review

# A figure in words, and the number by which less is better. None where a roster has no such figure.
Figure = tuple[str, Decimal | int] | None


@dataclass(frozen=True)
class ComparedRow:
    """Each cell has its words, and whether it is better than another's and worse than none."""

    title: str
    cells: list[tuple[str, bool]]


def _share(some: int, whole: int) -> Figure:
    return (f"{some:,} of {whole:,}", whole - some) if whole else None


def _aim(name: str) -> Callable[[Review], Figure]:
    def figure(review: Review) -> Figure:
        line = next((line for line in review.scorecard if line.name == name), None)
        if line is None:
            return None
        words = line.gap if line.is_grouping else f"{line.gap} apart"
        return words + (", past the limit" if line.missed else ""), line.shown_gap

    return figure


def _figures(reviews: Sequence[Review]) -> Iterator[tuple[str, Callable[[Review], Figure]]]:
    yield "Team sizes", lambda one: (one.summary.sizes, one.summary.largest_team - one.summary.smallest_team)
    if any(review.has_ratings and review.evens_totals for review in reviews):
        yield "Strength gap", lambda one: (number(one.envy.largest), one.envy.largest)
    for name, title in {line.name: line.title for review in reviews for line in review.scorecard}.items():
        yield title, _aim(name)
    yield "Have a friend", lambda one: _share(one.summary.befriended, one.summary.askers)
    yield "Friend requests met", lambda one: _share(one.summary.requests_met, one.summary.requests)
    yield "First choices", lambda one: _share(one.summary.first_choices, one.summary.choosers)
    yield (
        "On a team that they asked for",
        lambda one: _share(one.summary.choosers - one.summary.unchosen, one.summary.choosers),
    )


def compared_rows(reviews: Sequence[Review]) -> list[ComparedRow]:
    rows = []
    for title, read in _figures(reviews):
        figures = [read(review) for review in reviews]
        if ranks := {figure[1] for figure in figures if figure}:
            best = min(ranks) if len(ranks) > 1 else None
            rows.append(
                ComparedRow(title, [(one[0], one[1] == best) if one else ("None", False) for one in figures])
            )
    return rows


def gains_and_costs(review: Review, base: Review) -> tuple[str, str]:
    """What the roster has that the `base` has not, and the other way round."""
    gains: list[str] = []
    costs: list[str] = []
    if review.evens_totals and (wider := review.envy.largest - base.envy.largest):
        words = f"a strength gap {'wider' if wider > 0 else 'narrower'} by {number(abs(wider))}"
        (costs if wider > 0 else gains).append(words)
    elif review.averages and base.averages and (wider := review.averages.shown_gap - base.averages.shown_gap):
        words = f"average ratings {number(abs(wider))} {'further apart' if wider > 0 else 'closer'}"
        (costs if wider > 0 else gains).append(words)
    before = {line.name: line.shown_gap for line in base.scorecard if not line.is_average}
    changes = [(line, line.shown_gap - before[line.name]) for line in review.scorecard if line.name in before]
    if closer := [line.name for line, change in changes if change < 0]:
        gains.append(f"more even in {listing(closer)}")
    if further := [line.name for line, change in changes if change > 0]:
        costs.append(f"less even in {listing(further)}")
    now, was = review.summary, base.summary
    for more, singular, plural in (
        (now.befriended - was.befriended, "player with a friend", "players with a friend"),
        (now.requests_met - was.requests_met, "friend request met", "friend requests met"),
        (was.unchosen - now.unchosen, "on a team that they asked for", "on a team that they asked for"),
        (now.first_choices - was.first_choices, "first choice", "first choices"),
    ):
        if more:
            word = "more" if more > 0 else "fewer"
            (gains if more > 0 else costs).append(count(abs(more), f"{word} {singular}", f"{word} {plural}"))
    return "; ".join(gains), "; ".join(costs)

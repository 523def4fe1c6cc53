"""A roster as one coach sees it."""

from dataclasses import replace
from decimal import Decimal

from league.english import count
from league.records import DivisionRecord
from league.records.missing_ratings import fill_values
from league.records.problem import build_problem
from league.report.envy import EnvyRow
from league.report.headline import Headline
from league.report.review import Review


def _as_seen_by(division: DivisionRecord, team: int) -> DivisionRecord:
    participants = [
        replace(player, value=player.values.get(team, player.value), values={}, ranks={})
        for player in division.participants
    ]
    return replace(division, participants=participants, rules=[], meanings={})


def own_ratings(division: DivisionRecord, team: int) -> list[Decimal]:
    """Each player's rating as `coach_review` has it. `team` is a key."""
    return fill_values(replace(_as_seen_by(division, team), teams=division.teams[:1]))[0][0]


def coach_review(review: Review, team: int) -> Review:
    """The same roster in a division that knows only this team's ratings, and no choices or rules.

    The full division fills a gap in one coach's ratings with the other coaches' average, which would give
    theirs away. Here the coach's own middle rating fills it.
    """
    division = review.problem.division
    own = _as_seen_by(division, division.teams[team].key)
    return Review(build_problem(own, (division.teams[used].key for used in review.teams)), review.teams)


def whose_ratings(review: Review, team: int) -> str:
    """Whose the ratings of `coach_review` are: the coach's, or the league's if the coach rated nobody."""
    division = review.problem.division
    has_rated = any(division.teams[team].key in player.values for player in division.participants)
    return "your" if has_rated else "the league’s"


def coach_verdict(row: EnvyRow, whose: str = "your") -> Headline:
    """What a coach's own row of the envy table comes to."""
    ahead = [cell for cell in row.cells if cell.envy > 0]
    beyond = [cell for cell in ahead if cell.state == "beyond"]
    if not ahead:
        return Headline(f"By {whose} ratings, no other team has a stronger roster than yours.", "good")
    if beyond:
        teams = count(len(beyond), "team is", "teams are")
        return Headline(
            f"By {whose} ratings, {teams} ahead of yours by more than one player’s rating.", "warn"
        )
    teams = count(len(ahead), "team is", "teams are")
    within = (
        "one rating from each side" if any(cell.removals > 1 for cell in ahead) else "one player’s rating"
    )
    return Headline(f"By {whose} ratings, {teams} ahead of yours, but by no more than {within}.", "good")

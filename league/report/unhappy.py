"""Who may be unhappy, why, and the cheapest change that would help."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import assert_never

from allocation.advice import Hindered, NoFriend, Outcome, easiest_ways, why_no_friend
from allocation.properties import size_key
from league.english import listing
from league.records import RuleKind
from league.records.categories import categories, repeats
from league.records.problem import Problem
from league.records.text import SCHOOL
from league.report.choices import choice_of
from league.report.display_names import player_names, team_names
from league.report.outcomes import Suggestion, suggestion
from league.report.review import Review
from league.report.rules import rule_text
from league.report.scorecard import aim_name

# A sentence names this many rules, aims or players.
MOST_NAMED = 3
# Each remedy takes a search, so one list has at most this many.
MOST_LISTED = 40


class Complaint(StrEnum):
    FRIEND = "friend"
    CHOICE = "choice"
    ALONE = "alone"


@dataclass(frozen=True)
class Unhappy:
    """`remedy` is None if the easiest change would break a rule, or move someone who is pinned."""

    participant: int
    obstacle: str
    lack: str
    reason: str
    remedy: Suggestion | None
    # For a complaint about friends, the one who would be easiest to join.
    friend: int | None

    def __str__(self) -> str:
        return f"{self.lack} {self.reason}"


def complaints(review: Review) -> list[tuple[Complaint, str, list[int]]]:
    """Each complaint that anyone has, with its heading and the players."""
    column, alone = _alone(review)
    found = [
        (Complaint.FRIEND, "Asked for a friend and got none", review.without_a_friend),
        (Complaint.CHOICE, "Got none of the teams that they asked for", _unplaced(review)),
        (Complaint.ALONE, f"No teammate with the same {column}", list(alone)),
    ]
    return [entry for entry in found if entry[2]]


def _unplaced(review: Review) -> list[int]:
    return [
        who for who, choice in enumerate(review.choices) if choice.has_preference and choice.place is None
    ]


def _alone(review: Review) -> tuple[str, dict[int, tuple[str, list[int]]]]:
    """By the columns that are grouped, or else by school: each who is alone, her answer and its others."""
    division = review.problem.division
    ruled = {rule.column: rule.kind for rule in division.rules if rule.column}
    columns = [rule.column for rule in division.rules if rule.kind == RuleKind.GROUP]
    if not columns:
        kept = dict.fromkeys(column for player in division.participants for column in player.attributes)
        schools = (column for column in kept if SCHOOL.fullmatch(column) and column not in ruled)
        columns = [column for column in schools if repeats(categories(division, column))][:1]
    found: dict[int, tuple[str, list[int]]] = {}
    for column in columns:
        for answer, members in categories(division, column).items():
            counts = Counter(review.teams[who] for who in members)
            for who in members:
                if counts[review.teams[who]] == 1 < len(members):
                    found.setdefault(who, (answer, [other for other in members if other != who]))
    return " or ".join(columns), dict(sorted(found.items()))


def unhappy(
    review: Review, complaint: Complaint, pinned: Collection[int] = (), among: Iterable[int] | None = None
) -> list[Unhappy]:
    """Everyone with this complaint, or those of them who are `among` these."""
    problem, teams = review.problem, review.teams
    names, sides = player_names(problem), team_names(problem)

    def placed(who: int) -> str:
        return f"{names[who]} ({sides[teams[who]]})"

    def chosen(players: Iterable[int]) -> list[int]:
        return [who for who in players if wanted is None or who in wanted]

    wanted = None if among is None else set(among)
    found: list[tuple[Hindered, str]]
    match complaint:
        case Complaint.FRIEND:
            answers = why_no_friend(problem.instance, teams, wanted, pinned)
            found = [(one, f"{placed(one.participant)} asked for {placed(one.friend)}.") for one in answers]
        case Complaint.CHOICE:
            every = range(len(problem.team_names))
            asked = {
                who: [team for team in every if choice_of(problem, who, team).place]
                for who in chosen(_unplaced(review))
            }
            goals = {who: dict.fromkeys(own) for who, own in asked.items()}
            found = [
                (one, f"{placed(who)} asked for {listing((sides[team] for team in asked[who]), MOST_NAMED)}.")
                for one in easiest_ways(problem.instance, teams, goals, pinned)
                for who in [one.participant]
            ]
        case Complaint.ALONE:
            alone = _alone(review)[1]
            company = {who: {teams[other]: other for other in alone[who][1]} for who in chosen(alone)}
            found = [
                (one, f"{placed(one.participant)} is the only one from “{alone[one.participant][0]}”.")
                for one in easiest_ways(problem.instance, teams, company, pinned)
            ]
        case _:
            assert_never(complaint)
    return [
        Unhappy(
            one.participant,
            one.obstacle,
            lack,
            _reason(problem, one),
            _remedy(review, pinned, one),
            one.friend if isinstance(one, NoFriend) else None,
        )
        for one, lack in found
    ]


def _remedy(review: Review, pinned: Collection[int], answer: Hindered) -> Suggestion | None:
    way = answer.way
    if answer.obstacle == "rules" or any(move.participant in pinned for move in way.moves):
        return None
    names, sides = player_names(review.problem), team_names(review.problem)
    label = "Move " + listing(f"{names[move.participant]} to {sides[move.target]}" for move in way.moves)
    return suggestion(review, label, way, way.broken_guarantees, answer.participant)


def _reason(problem: Problem, answer: Hindered) -> str:
    way = answer.way
    match answer.obstacle:
        case "rules" if answer.rules:
            rules = " ".join(rule_text(problem, rule) for rule in answer.rules[:MOST_NAMED])
            return f"{'A rule is' if len(answer.rules) == 1 else 'Rules are'} in the way: {rules}"
        case "rules":
            return "There is no room on that team."
        case "evenness":
            return f"Even the best swap would make the teams uneven in {_uneven_in(problem, way)}."
        case "another's friend":
            others = listing((player_names(problem)[other] for other in way.left_friendless), MOST_NAMED)
            return f"Even the best swap would leave {others} with no friend."
        case "nothing":
            return "No rule or limit is in the way."
        case _:
            assert_never(answer.obstacle)


def _uneven_in(problem: Problem, way: Outcome) -> str:
    if size_key(problem.instance) in way.breaks:
        return "size"
    return listing(map(aim_name, way.broken_aims), MOST_NAMED) or "total rating"

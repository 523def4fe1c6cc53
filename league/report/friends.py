"""Why a player is with none of the friends whom they asked for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import assert_never

from allocation.advice import NoFriend, Outcome, why_no_friend
from allocation.properties import size_key
from league.english import listing
from league.records.problem import Problem
from league.report.display_names import player_names, team_names
from league.report.rules import rule_text
from league.report.scorecard import aim_name

# A sentence names this many rules, aims or players.
MOST_NAMED = 3


@dataclass(frozen=True)
class Friendless:
    """`friend` is the one who would be easiest to join, and `obstacle` is as `why_no_friend` has it."""

    participant: int
    friend: int
    obstacle: str
    text: str

    def __str__(self) -> str:
        return self.text


def friendless(
    problem: Problem, teams: Sequence[int], among: Iterable[int] | None = None
) -> list[Friendless]:
    """Everyone who asked for a friend and has none, or those of them who are `among` these."""
    names, sides = player_names(problem), team_names(problem)
    found = []
    for answer in why_no_friend(problem.instance, teams, among):
        who, friend = (f"{names[one]} ({sides[teams[one]]})" for one in (answer.participant, answer.friend))
        text = f"{who} asked for {friend}. {_reason(problem, answer)}"
        found.append(Friendless(answer.participant, answer.friend, answer.obstacle, text))
    return found


def _reason(problem: Problem, answer: NoFriend) -> str:
    names, way = player_names(problem), answer.way
    match answer.obstacle:
        case "rules" if answer.rules:
            rules = " ".join(rule_text(problem, rule) for rule in answer.rules[:MOST_NAMED])
            return f"{'A rule is' if len(answer.rules) == 1 else 'Rules are'} in the way: {rules}"
        case "rules":
            return "Neither team has room for the other player."
        case "evenness":
            return f"The best swap to join them would make the teams uneven in {_uneven_in(problem, way)}."
        case "another's friend":
            others = listing((names[other] for other in way.left_friendless), MOST_NAMED)
            return f"The best swap to join them would leave {others} with no friend instead."
        case "nothing":
            sides = team_names(problem)
            moves = listing(f"{names[move.participant]} to {sides[move.target]}" for move in way.moves)
            return f"Moving {moves} would join them, and keep the rules and the limits."
        case _:
            assert_never(answer.obstacle)


def _uneven_in(problem: Problem, way: Outcome) -> str:
    if size_key(problem.instance) in way.breaks:
        return "size"
    return listing(map(aim_name, way.broken_aims), MOST_NAMED) or "total rating"

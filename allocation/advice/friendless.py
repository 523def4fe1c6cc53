"""Why a participant is with none of the friends whom she asked for."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Literal, get_args

from allocation.advice.board import Board
from allocation.advice.options import accepted_envy, ways_to_send
from allocation.advice.outcome import Outcome
from allocation.instance import Instance
from allocation.properties import fairness_key, size_key, without_a_friend
from allocation.rules import Rule

# From the least in the way to the most.
Obstacle = Literal["nothing", "another's friend", "evenness", "rules"]


@dataclass(frozen=True)
class NoFriend:
    """What stands in the way of the easiest single move or swap that would join `participant` and `friend`.

    That change is `way`. It would cost nothing, leave someone else with no friend, cost evenness (sizes, EF1,
    an aim or even totals), or break a rule. For the last, `rules` has those that bar her from her friend's
    team and her friend from hers. A longer chain of moves may still join them.
    """

    participant: int
    friend: int
    obstacle: Obstacle
    way: Outcome
    rules: tuple[Rule, ...] = ()


def why_no_friend(
    instance: Instance, teams: Iterable[int], participants: Iterable[int] | None = None
) -> list[NoFriend]:
    """An answer for each asker with no friend, or for each of these `participants` who is one.

    >>> from allocation import Ban, Lock, Wish
    >>> league = Instance([[0] * 4] * 2, rules=[Ban(0, 1), Lock(2, 1)], wishes=[Wish(0, 2)])
    >>> [(answer.obstacle, answer.rules) for answer in why_no_friend(league, [0, 0, 1, 1])]
    [('rules', (Ban(participant=0, team=1), Lock(participant=2, team=1)))]
    """
    board = Board(instance, teams, keys=[fairness_key(instance), size_key(instance)])
    friendless = set(without_a_friend(instance, board.roster))
    if participants is not None:
        friendless &= set(map(board.participant, participants))
    wishes = [wish for wish in instance.wishes if wish.participant in friendless]
    # For each request: the ways to send her to her friend, and then her friend to her.
    ways = [
        ways_to_send(board, mover, board.teams[other], staying=other)
        for wish in wishes
        for mover, other in ((wish.participant, wish.friend), (wish.friend, wish.participant))
    ]
    judged = iter(board.outcomes([change for changes in ways for change in changes]))
    outcomes = [[next(judged) for _ in changes] for changes in ways]
    answers: dict[int, list[NoFriend]] = {}
    accepted = accepted_envy(board)
    difficulty = partial(_difficulty, accepted=accepted)
    for wish, going, coming in zip(wishes, outcomes[::2], outcomes[1::2], strict=True):
        way = min([*going, *coming], key=difficulty)
        obstacle = _obstacle(way, accepted)
        rules = (*_in_the_way(going), *_in_the_way(coming)) if obstacle == "rules" else ()
        answer = NoFriend(wish.participant, wish.friend, obstacle, way, tuple(dict.fromkeys(rules)))
        answers.setdefault(wish.participant, []).append(answer)
    return [min(answers[asker], key=lambda answer: difficulty(answer.way)) for asker in sorted(answers)]


def _obstacle(way: Outcome, accepted: Decimal) -> Obstacle:
    if way.broken_rules or way.overfills:
        return "rules"
    if way.breaks or way.broken_aims or way.largest_envy > accepted:
        return "evenness"
    return "another's friend" if way.left_friendless else "nothing"


def _difficulty(way: Outcome, accepted: Decimal) -> tuple[int, ...]:
    order = get_args(Obstacle).index(_obstacle(way, accepted))
    harms = (way.broken_rules, way.breaks, way.broken_aims, way.left_friendless, way.broken_wishes, way.moves)
    return order, *map(len, harms), way.rank_sum


def _in_the_way(ways: list[Outcome]) -> tuple[Rule, ...]:
    """The rules that all of these ways break, or else those of the way that breaks the fewest."""
    fewest = min((way.broken_rules for way in ways), key=len)
    return tuple(rule for rule in fewest if all(rule in way.broken_rules for way in ways)) or fewest

"""What keeps a participant from a friend or a team that she asked for."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Literal, get_args

from allocation.advice.batch import Change
from allocation.advice.board import Board
from allocation.advice.options import accepted_envy, ways_to_send
from allocation.advice.outcome import Outcome
from allocation.instance import Instance
from allocation.properties import fairness_key, size_key, without_a_friend
from allocation.rules import Rule

# From the least in the way to the most.
Obstacle = Literal["nothing", "another's friend", "evenness", "rules"]


@dataclass(frozen=True)
class Hindered:
    """What stands in the way of the easiest single move or swap that would give `participant` her wish.

    That change is `way`. It would cost nothing, leave someone else with no friend, cost evenness (sizes, EF1,
    an aim or even totals), or break a rule. For the last, `rules` has those that bar it. A longer chain of
    moves may still do it.
    """

    participant: int
    obstacle: Obstacle
    way: Outcome
    rules: tuple[Rule, ...]


@dataclass(frozen=True)
class NoFriend(Hindered):
    """`friend` is the one whom it would be easiest to join."""

    friend: int


def easiest_ways(
    instance: Instance,
    teams: Iterable[int],
    wanted: Mapping[int, Mapping[int, int | None]],
    pinned: Iterable[int] = (),
) -> list[Hindered]:
    """For each participant, the easiest way to any of her `wanted` teams.

    Each of those teams may name a member who has to stay there.

    >>> league = Instance([[5, 1, 5, 1]] * 2, strength="totals")
    >>> (answer,) = easiest_ways(league, [0, 0, 1, 1], {0: {1: None}})
    >>> answer.obstacle, [move.participant for move in answer.way.moves]
    ('nothing', [0, 2])
    """
    board = _board(instance, teams, pinned)
    ways = [
        ways_to_send(board, who, team, staying)
        for who, own in wanted.items()
        for team, staying in own.items()
    ]
    judged = iter(_judged(board, ways))
    return [_easiest(board, who, [next(judged) for _ in own]) for who, own in wanted.items()]


def why_no_friend(
    instance: Instance,
    teams: Iterable[int],
    participants: Iterable[int] | None = None,
    pinned: Iterable[int] = (),
) -> list[NoFriend]:
    """An answer for each asker with no friend, or for each of these `participants` who is one.

    >>> from allocation import Ban, Lock, Wish
    >>> league = Instance([[0] * 4] * 2, rules=[Ban(0, 1), Lock(2, 1)], wishes=[Wish(0, 2)])
    >>> [(answer.obstacle, answer.rules) for answer in why_no_friend(league, [0, 0, 1, 1])]
    [('rules', (Ban(participant=0, team=1), Lock(participant=2, team=1)))]
    """
    board = _board(instance, teams, pinned)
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
    outcomes, difficulty = _judged(board, ways), partial(_difficulty, accepted=accepted_envy(board))
    answers: dict[int, list[NoFriend]] = {}
    for wish, going, coming in zip(wishes, outcomes[::2], outcomes[1::2], strict=True):
        answer = NoFriend(**vars(_easiest(board, wish.participant, [going, coming])), friend=wish.friend)
        answers.setdefault(wish.participant, []).append(answer)
    return [min(answers[asker], key=lambda answer: difficulty(answer.way)) for asker in sorted(answers)]


def _board(instance: Instance, teams: Iterable[int], pinned: Iterable[int]) -> Board:
    return Board(instance, teams, pinned, keys=[fairness_key(instance), size_key(instance)])


def _judged(board: Board, ways: list[list[Change]]) -> list[list[Outcome]]:
    """All in one go, since changes among the same teams share their work."""
    judged = iter(board.outcomes([change for changes in ways for change in changes]))
    return [[next(judged) for _ in changes] for changes in ways]


def _easiest(board: Board, participant: int, routes: list[list[Outcome]]) -> Hindered:
    accepted = accepted_envy(board)
    way = min((way for ways in routes for way in ways), key=partial(_difficulty, accepted=accepted))
    obstacle = _obstacle(way, accepted)
    rules = [rule for ways in routes for rule in _in_the_way(ways)] if obstacle == "rules" else []
    return Hindered(participant, obstacle, way, tuple(dict.fromkeys(rules)))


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

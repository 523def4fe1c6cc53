"""Aims: what should be even between teams besides what EF1 says. Each is met when it is within its limit.

Hard rules, sizes and EF1 come first, so an aim can give way. A limit of None stands for the default.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from statistics import pstdev
from typing import Literal, assert_never

from allocation.errors import InvalidInstance
from allocation.exact import Number, millionths, to_decimal

Strength = Literal["line-ups", "totals"]


@dataclass(frozen=True)
class EvenAverage:
    """The teams' averages of a number differ by at most `limit`.

    `numbers` has one for each participant, or None for one who does not count. A team with nobody who counts
    is left out. With no `numbers` at all it is about the ratings, and replaces that aim of even line-ups.
    """

    numbers: Sequence[Number | None] | None = None
    limit: Number | None = None
    label: str = ""


@dataclass(frozen=True)
class EvenBestHalf:
    """As `EvenAverage`, over the better half of each team. The middle one of an odd number counts half."""

    numbers: Sequence[Number | None] | None = None
    limit: Number | None = None
    label: str = ""


@dataclass(frozen=True)
class EvenCount:
    """The teams' counts of these members differ by at most `limit`. Teams with a quota of 0 are left out."""

    members: Sequence[int]
    limit: int = 1
    label: str = ""


@dataclass(frozen=True)
class Grouped:
    """At most `limit` participants are the only one of their group on their team. A group of one is left out.

    Beyond that, members of a group are kept together as far as choices and requests allow.
    """

    groups: Sequence[Sequence[int]]
    limit: int = 0
    label: str = ""


Aim = EvenAverage | EvenBestHalf | EvenCount | Grouped

AVERAGE_LABEL, BEST_HALF_LABEL = "average rating", "best half"
STARS_LABEL, UNRATED_LABEL = "stars", "unrated players"


@dataclass(frozen=True)
class _Leeway:
    """A default limit, in standard deviations of the numbers, so that shifting the scale changes nothing.

    It is `per_head` divided by how many count on a team, since small teams cannot be matched as finely, and
    never under `least`.
    """

    per_head: float
    least: float


# For ratings from 1 to 10 and teams of twelve, these are about 2% of the average and 5% of a best half's.
RATING_LEEWAY = _Leeway(per_head=0.7, least=0.05)
BEST_HALF_LEEWAY = _Leeway(per_head=2.2, least=0.15)
# For two years of birth dates, about eight weeks.
ADDED_LEEWAY = _Leeway(per_head=1.9, least=0.26)
# A default limit is rounded to this many significant digits, so that it can be read.
LIMIT_DIGITS = 2


def line_up_aims(ratings: Sequence[Decimal], unrated: Iterable[int], team_count: int) -> list[Aim]:
    """The aims of even line-ups, less any that could not fail.

    Stars are those rated above the (teams + 1)th best, so ties never make more stars than teams.

    >>> line_up_aims([Decimal(rating) for rating in (9, 9, 7, 7, 7, 1)], [], team_count=3)[2]
    EvenCount(members=(0, 1), limit=1, label='stars')
    """
    aims: list[Aim] = []
    if len(set(ratings)) > 1:
        aims += [EvenAverage(label=AVERAGE_LABEL), EvenBestHalf(label=BEST_HALF_LABEL)]
    bar = sorted(ratings, reverse=True)[team_count] if len(ratings) > team_count else Decimal("Infinity")
    stars = tuple(participant for participant, rating in enumerate(ratings) if rating > bar)
    for members, label in ((stars, STARS_LABEL), (tuple(unrated), UNRATED_LABEL)):
        if 1 < len(members) < len(ratings):
            aims.append(EvenCount(members, label=label))
    return aims


def settled(aim: Aim, ratings: Sequence[Decimal], team_count: int) -> Aim:
    """The aim checked, with tuples for its lists, exact numbers, and its limit filled in."""
    count = len(ratings)
    match aim:
        case EvenAverage() | EvenBestHalf():
            numbers = tuple(ratings) if aim.numbers is None else tuple(map(_exact, aim.numbers))
            if len(numbers) != count:
                raise InvalidInstance(f"An aim needs a number or None for each of {count} participants.")
            limit = _default_limit(aim, numbers, team_count) if aim.limit is None else _exact(aim.limit)
            if limit is None or limit < 0:
                raise InvalidInstance("An aim's limit must be 0 or more.")
            return replace(aim, numbers=numbers, limit=limit)
        case EvenCount():
            _check_counted(aim.members, aim.limit, count)
            return replace(aim, members=tuple(aim.members))
        case Grouped():
            _check_counted([member for group in aim.groups for member in group], aim.limit, count)
            return replace(aim, groups=tuple(tuple(group) for group in aim.groups if len(group) > 1))
        case _:
            assert_never(aim)


def _exact(number: Number | None) -> Decimal | None:
    return None if number is None else to_decimal(millionths(number))


def _check_counted(members: Sequence[int], limit: int, count: int) -> None:
    if not all(isinstance(member, Integral) and 0 <= member < count for member in members):
        raise InvalidInstance("An aim names a participant who does not exist.")
    if len(set(members)) != len(members):
        raise InvalidInstance("An aim names a participant twice.")
    if not isinstance(limit, Integral) or limit < 0:
        raise InvalidInstance("The limit of an aim that counts participants is a whole number, 0 or more.")


def _default_limit(aim: EvenAverage | EvenBestHalf, numbers: Sequence[Decimal | None], teams: int) -> Decimal:
    given = [millionths(number) for number in numbers if number is not None]
    if len(set(given)) < 2:
        return Decimal(0)
    heads = max(len(given) / teams, 1)
    if isinstance(aim, EvenBestHalf):
        leeway, averaged = BEST_HALF_LEEWAY, Fraction(max(int(heads), 2), 2)
    else:
        leeway, averaged = RATING_LEEWAY if aim.numbers is None else ADDED_LEEWAY, Fraction(int(heads))
    wanted = pstdev(given) * max(leeway.per_head / heads, leeway.least)
    # A total that does not divide between the teams leaves them a step of the scale apart.
    unavoidable = math.gcd(*(number - given[0] for number in given)) / averaged
    limit = math.ceil(max(Fraction(wanted), unavoidable))
    last_digit = 10 ** max(len(str(limit)) - LIMIT_DIGITS, 0)
    return to_decimal(math.ceil(limit / last_digit) * last_digit)

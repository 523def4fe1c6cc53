"""What a checker answers. Teams and participants are indices; amounts are in the values' own units."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from allocation.aims import Aim
from allocation.rules import Rule


@dataclass(frozen=True)
class Move:
    """A participant goes from one team to another."""

    participant: int
    source: int
    target: int


@dataclass(frozen=True)
class EnvyPair:
    """How `team`, by its own values, sees its roster against that of `other`.

    `envy` is `theirs - own`. `remaining` is what is left of it once `remove_own` and `remove_other` are set
    aside. Under quotas the two values cover the rosters' best `own_count` and `other_count` members; under
    weights `theirs` is scaled to the judging team's weight.
    """

    team: int
    other: int
    own: Decimal
    theirs: Decimal
    envy: Decimal
    remaining: Decimal
    remove_own: int | None
    remove_other: int | None
    own_count: int
    other_count: int


@dataclass(frozen=True)
class EnvyWitness:
    """The failing pairs, worst first. A very long list is cut; `count` is the whole number."""

    pairs: tuple[EnvyPair, ...]
    count: int


@dataclass(frozen=True)
class SizeWitness:
    """Team `large` has at least two more participants than team `small`."""

    small: int
    large: int
    small_size: int
    large_size: int


@dataclass(frozen=True)
class QuotaWitness:
    """The team has more participants than its quota."""

    team: int
    size: int
    quota: int


@dataclass(frozen=True)
class Improvement:
    """Moves that, made together, help someone and harm nobody who counts: a swap, one move or a whole rival.

    `count` is the number of beneficial swaps or deviations in all, and 1 for a Pareto improvement. Better
    swaps are counted up to 100.
    """

    moves: tuple[Move, ...]
    count: int = 1


@dataclass(frozen=True)
class JustifiedEnvy:
    """`participant` prefers `team`, which values her above its own member `other`. `count` players are so."""

    participant: int
    other: int
    team: int
    value: Decimal
    other_value: Decimal
    count: int


@dataclass(frozen=True)
class BrokenRules:
    """Every hard rule that the roster breaks."""

    rules: tuple[Rule, ...]


@dataclass(frozen=True)
class AimReading:
    """How a roster stands against one aim, whose limit has been filled in.

    `figures` has each team's average or count, or None where it is left out, and `gap` is their range. For a
    grouping they count the participants who are `alone`, and `gap` is their sum.
    """

    aim: Aim
    figures: tuple[Fraction | None, ...]
    gap: Fraction
    met: bool
    alone: tuple[int, ...] = ()


@dataclass(frozen=True)
class MissedAims:
    """Every aim that is past its limit."""

    readings: tuple[AimReading, ...]


Witness = EnvyWitness | SizeWitness | QuotaWitness | Improvement | JustifiedEnvy | BrokenRules | MissedAims


@dataclass(frozen=True)
class Verdict:
    """`holds` is True, False with a witness, or None when time ran out first."""

    holds: bool | None
    witness: Witness | None = None

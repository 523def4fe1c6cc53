"""What advice answers."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from allocation.aims import Aim
from allocation.instance import Instance
from allocation.properties import fairness_key, size_key, stability_key
from allocation.rules import Rule, Wish
from allocation.verdicts import Move


@dataclass(frozen=True)
class Outcome:
    """A change to a roster, and what it would lead to.

    `breaks` has every quick verdict that holds now and would not, and `broken_guarantees` those of them that
    are guarantees. `broken_rules` and `broken_wishes` are kept now and would not be. `overfills` says that a
    team would grow past its quota. The largest envy is in the leading form, and 0 where nobody envies.
    `broken_aims` would go past their limits, or further past. The `left_friendless` would lose their last
    friend.
    """

    moves: tuple[Move, ...]
    breaks: tuple[str, ...]
    broken_guarantees: tuple[str, ...]
    broken_rules: tuple[Rule, ...]
    broken_wishes: tuple[Wish, ...]
    overfills: bool
    largest_envy: Decimal
    rank_sum: int
    broken_aims: tuple[Aim, ...] = ()
    left_friendless: tuple[int, ...] = ()

    @property
    def safe(self) -> bool:
        """Whether every guarantee, rule and quota that holds now would still hold, and no aim suffer."""
        return not (self.broken_guarantees or self.broken_rules or self.overfills or self.broken_aims)

    def apply(self, teams: Iterable[int]) -> tuple[int, ...]:
        """The roster after the moves."""
        targets = {move.participant: move.target for move in self.moves}
        return tuple(targets.get(participant, int(team)) for participant, team in enumerate(teams))


@dataclass(frozen=True)
class Reason:
    """What it would take to put a participant on `team`: a plain move, or the best swap if there is any."""

    team: int
    move: Outcome
    swap: Outcome | None


def guarantee_keys(instance: Instance) -> tuple[str, ...]:
    """The verdicts that `best` sets out to keep."""
    keys = (
        fairness_key(instance),
        size_key(instance),
        *(["aims"] if instance.aims else []),
        stability_key(instance),
    )
    return ("rules", *keys) if instance.rules else keys

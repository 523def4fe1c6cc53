"""What a method is asked, and what it answers."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from allocation.exact import Number
from allocation.rules import Rule


def ignore_progress(share: float) -> None:
    """The default listener: nobody is watching."""


@dataclass(frozen=True)
class Options:
    """`tolerance` is the envy that `best` accepts: None for its default, `math.inf` for "EF1 is enough".

    `progress` is called now and then with the share of the work done, from 0 to 1.
    """

    seconds: float = 5
    seed: int = 0
    tolerance: Number | None = None
    progress: Callable[[float], None] = ignore_progress


@dataclass(frozen=True)
class SearchReport:
    """How well `best` did.

    `rank_bound` is a lower bound on the sum of ranks of any roster with these sizes and rules whose envy is
    within the tolerance. `first_choices_unfair` is how many get a first choice when only sizes and rules
    count. `blocking_rules` are those that put EF1 out of reach, where it was missed. A tolerance of None is
    "EF1 is enough". `fell_back` says that the search found nothing better than its fallback, which
    heeds neither aims nor requests.
    """

    tolerance: Decimal | None
    largest_envy: Decimal
    rank_sum: int
    rank_bound: int | None
    first_choices: int
    first_choices_unfair: int | None
    blocking_rules: tuple[Rule, ...] = ()
    fell_back: bool = False


@dataclass(frozen=True)
class Result:
    """`teams` is the team index of each participant.

    `proved` says whether an optimising method proved its optimum, and is None where there is none to prove.
    `stopped_by_clock` says that time cut the work short, so that the same seed may give another roster.
    """

    teams: tuple[int, ...]
    method: str = ""
    seed: int = 0
    proved: bool | None = None
    stopped_by_clock: bool = False
    search: SearchReport | None = None

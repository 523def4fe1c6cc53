"""What a run is asked to do."""

import math
import secrets
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from league.records import DivisionRecord

EF1_IS_ENOUGH = "ef1"
LONGEST_RUN = 120


def new_seed() -> int:
    return 1 + secrets.randbelow(999_999)


@dataclass(frozen=True)
class Plan:
    """`tolerance` is blank for the default, `EF1_IS_ENOUGH` or a number. `draw` takes the picking order from
    the seed. `keep` says who stays where the draft `base`, or else the working one, has them.
    `without_rules` sets the hard rules aside for the method, though not for the badges."""

    method: str = "best"
    seed: int = field(default_factory=new_seed)
    thorough: bool = False
    tolerance: str = ""
    draw: bool = False
    without_rules: bool = False
    base: int | None = None
    keep: Literal["", "pinned", "everyone"] = ""

    @property
    def envy_allowed(self) -> Decimal | float | None:
        if self.tolerance == EF1_IS_ENOUGH:
            return math.inf
        return Decimal(self.tolerance) if self.tolerance else None

    def seconds(self, division: DivisionRecord) -> int:
        players = len(division.participants)
        usual = (8 if division.rules else 5) if players <= 200 else 15 if players <= 500 else 30
        return min(LONGEST_RUN, usual * 4) if self.thorough else usual

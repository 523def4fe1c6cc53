"""What a run is asked to do."""

import math
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from league.records import DivisionRecord
from league.report.goals import DEFAULT_METHOD

EF1_IS_ENOUGH = "ef1"
# A seed is shown to organizers, who may type it in again, so it has six digits at most.
LARGEST_SEED = 999_999
# A search gets longer for more players, and in a small division for rules, which slow it down.
SMALL_DIVISION, MEDIUM_DIVISION = 200, 500
SMALL_SECONDS, SMALL_WITH_RULES_SECONDS, MEDIUM_SECONDS, LARGE_SECONDS = 5, 8, 15, 30
# A thorough search takes this many times as long, up to the seconds that someone will wait at a page.
THOROUGH_FACTOR = 4
LONGEST_RUN = 120


def new_seed() -> int:
    return 1 + secrets.randbelow(LARGEST_SEED)


@dataclass(frozen=True)
class Plan:
    """The organizer's choices for making one draft.

    `tolerance` is blank for the default, `EF1_IS_ENOUGH` or a number. `draw` takes the picking order from
    the seed. `keep` says who stays where the draft `base`, or else the working one, has them, or the picks
    of the division's draft room.
    `without_rules` sets the hard rules aside for the method, though not for the badges.
    `lean` gives up requests for evenness, or the reverse. With `beside`, the working draft stays as it is.
    """

    method: str = DEFAULT_METHOD
    seed: int = field(default_factory=new_seed)
    thorough: bool = False
    tolerance: str = ""
    draw: bool = False
    without_rules: bool = False
    base: int | None = None
    keep: Literal["", "pinned", "everyone", "most", "picks"] = ""
    lean: Literal["", "even", "wishes"] = ""
    beside: bool = False
    # The keys of those who may not be moved even when most are kept. The worker fills it in.
    pinned: Sequence[int] = ()

    @property
    def is_update(self) -> bool:
        return self.keep in ("everyone", "most")

    @property
    def envy_allowed(self) -> Decimal | float | None:
        if self.tolerance == EF1_IS_ENOUGH:
            return math.inf
        return Decimal(self.tolerance) if self.tolerance else None

    def seconds(self, division: DivisionRecord) -> int:
        """How long the search may take for this division."""
        players = len(division.participants)
        if players <= SMALL_DIVISION:
            usual = SMALL_WITH_RULES_SECONDS if division.rules else SMALL_SECONDS
        elif players <= MEDIUM_DIVISION:
            usual = MEDIUM_SECONDS
        else:
            usual = LARGE_SECONDS
        return min(LONGEST_RUN, usual * THOROUGH_FACTOR) if self.thorough else usual

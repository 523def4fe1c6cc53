"""Time limits."""

import time
from decimal import Decimal
from numbers import Real

from allocation.errors import InvalidInstance


def checked_seconds(seconds: object) -> float:
    """A caller's time limit, if it is one."""
    if not isinstance(seconds, Real | Decimal) or not float(seconds) >= 0:
        raise InvalidInstance(f"The time limit is a number of seconds, 0 or more, not {seconds!r}.")
    return float(seconds)


class Deadline:
    """The moment that lies a number of seconds from now."""

    def __init__(self, seconds: float) -> None:
        self._seconds = checked_seconds(seconds)
        self._end = time.monotonic() + self._seconds

    @property
    def left(self) -> float:
        """The seconds that remain."""
        return max(0.0, self._end - time.monotonic())

    @property
    def passed(self) -> bool:
        """Whether the time is up."""
        return self.left == 0

    @property
    def share_used(self) -> float:
        """How much of the time has gone, from 0 to 1."""
        return 1 - self.left / self._seconds if 0 < self._seconds < float("inf") else 0

    def part(self, share: float) -> "Deadline":
        """An earlier deadline, after this share of what remains."""
        return Deadline(self.left * share)

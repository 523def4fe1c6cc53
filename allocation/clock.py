"""Time limits."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from numbers import Real

from allocation.errors import InvalidInstance

# Each thread has its own count, since one thread's loading holds up no other.
_uncounted = ContextVar("uncounted_seconds", default=0.0)


@contextmanager
def off_the_clock() -> Iterator[None]:
    """Stop every deadline for an import, so that a first run gives the same answer as a later one."""
    stopped_at = _now()
    try:
        yield
    finally:
        _uncounted.set(time.monotonic() - stopped_at)


def _now() -> float:
    return time.monotonic() - _uncounted.get()


def checked_seconds(seconds: object) -> float:
    """A caller's time limit, if it is one."""
    if not isinstance(seconds, Real | Decimal) or not float(seconds) >= 0:
        raise InvalidInstance(f"The time limit is a number of seconds, 0 or more, not {seconds!r}.")
    return float(seconds)


class Deadline:
    """The moment that lies a number of seconds from now."""

    def __init__(self, seconds: float) -> None:
        self._seconds = checked_seconds(seconds)
        self._end = _now() + self._seconds

    @property
    def left(self) -> float:
        """The seconds that remain."""
        return max(0.0, self._end - _now())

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

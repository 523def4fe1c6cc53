"""What can go wrong when asking for an allocation."""

from collections.abc import Sequence

from allocation.rules import Rule


class AllocationError(Exception):
    """The base of every error that this package raises."""


class InvalidInstance(AllocationError, ValueError):
    """The input does not describe an instance, or a roster does not fit its instance."""


class NotApplicable(AllocationError):
    """The method needs a condition that the instance does not meet. The message names it."""


class NoAllocation(AllocationError):
    """Proved: no allocation has what was asked for.

    When hard rules are the cause, `conflict` is a small set of them that cannot all hold.
    """

    def __init__(self, message: str, conflict: Sequence[Rule] = ()) -> None:
        super().__init__(message)
        self.conflict = tuple(conflict)


class Undecided(AllocationError):
    """Time ran out before an allocation, or a proof that there is none, was found."""

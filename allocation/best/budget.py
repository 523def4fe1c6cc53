"""Work is budgeted by estimate, not by the clock, so that a run repeats from its seed."""

from collections.abc import Callable

from allocation.best.work_estimates import Work
from allocation.clock import Deadline, checked_seconds
from allocation.result import ignore_progress

# Estimates are seconds on a modest laptop core. Planning for only this share of the time given leaves
# room for a slower or busier machine before the clock has to step in.
PLANNED_SHARE = 0.55
CLOCK_SHARE = 0.95
# With a very short limit, one pause of a busy machine would otherwise decide the roster.
SHORTEST_CLOCK = 2.0
# The listener hears of progress each time that this share more is done.
PROGRESS_STEP = 0.02


class Budget:
    """Estimated seconds `spent` out of `total`, with the clock as a backstop."""

    def __init__(self, seconds: float, progress: Callable[[float], None] = ignore_progress) -> None:
        self.deadline = Deadline(max(checked_seconds(seconds) * CLOCK_SHARE, SHORTEST_CLOCK))
        self.seconds = float(seconds)
        self.total = self.seconds * PLANNED_SHARE
        self.spent = 0.0
        self.stopped_by_clock = False
        self._progress = progress
        self._reported = 0.0

    @property
    def left(self) -> float:
        """The estimated seconds that remain."""
        return max(self.total - self.spent, 0)

    def mark(self, share: float) -> float:
        """The point at which this share of what remains will have been spent."""
        return self.spent + self.left * share

    def spend(self, work: Work) -> None:
        """Record work, and tell the listener now and then."""
        self.spent += work.seconds
        share = min(max(self.spent / self.total if self.total else 1, self.deadline.share_used), 1)
        if share >= self._reported + PROGRESS_STEP:
            self._reported = share
            self._progress(share)

    def lasts(self, mark: float) -> bool:
        """Whether there is time to go on with work that is to end at the mark."""
        if self.spent >= mark:
            return False
        self.stopped_by_clock |= self.deadline.passed
        return not self.stopped_by_clock

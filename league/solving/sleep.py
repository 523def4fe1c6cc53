"""Noticing that the computer has slept, so that the time it lost is held against no run and no worker.

No clock tells this on every system. So a thread looks at the time twice a second, and a long gap is a sleep.
"""

import math
import threading
import time

LOOK_SECONDS = 0.5
# Longer than a busy machine keeps a thread waiting, and shorter than closing and opening a lid takes.
SHORTEST_SLEEP = 5


class SleepWatch:
    """Times are as `time.time` gives them. Until it is started, it knows of no sleep."""

    def __init__(self) -> None:
        self.started = self._woke = -math.inf
        self._looked = math.inf
        self._lock = threading.Lock()

    def start(self) -> None:
        self.started = self._looked = time.time()
        threading.Thread(target=self._look_forever, daemon=True).start()

    def last_woke(self) -> float:
        """When the latest sleep ended. It looks afresh, since the caller may wake before the thread does."""
        with self._lock:
            if self._looked < math.inf:
                now = time.time()
                if now - self._looked > SHORTEST_SLEEP:
                    self._woke = now
                # A clock that has been set back must not leave the waking in the future.
                self._looked, self._woke = now, min(self._woke, now)
            return self._woke

    def _look_forever(self) -> None:
        while True:
            time.sleep(LOOK_SECONDS)
            self.last_woke()


sleep_watch = SleepWatch()

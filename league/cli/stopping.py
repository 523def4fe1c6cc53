"""Ending a command on a signal, by way of its clean-up code."""

import signal
import sys
import threading
from collections.abc import Callable, Sequence

RETRY_SECONDS = 0.05


def exit_on(signals: Sequence[int], set_running: Callable[[bool], None] = lambda running: None) -> None:
    """The first of these signals raises `SystemExit`. Later ones are ignored, so that clean-up can finish.

    Python drops an exception that is raised while a finalizer runs, so then the signal is sent again.
    """
    report, is_leaving = sys.unraisablehook, False

    def leave(*_: object) -> None:
        nonlocal is_leaving
        if not is_leaving:
            is_leaving = True
            set_running(False)
            sys.exit(0)

    def retry(dropped: "sys.UnraisableHookArgs") -> None:
        nonlocal is_leaving
        if dropped.exc_type is not SystemExit:
            report(dropped)
            return
        threading.Timer(RETRY_SECONDS, signal.raise_signal, [signals[0]]).start()
        set_running(True)
        is_leaving = False

    sys.unraisablehook = retry
    for number in signals:
        signal.signal(number, leave)

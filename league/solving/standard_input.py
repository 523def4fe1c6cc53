"""Keeping a pipe on standard input away from the solvers.

On Windows, Python and OpenBLAS look at standard input as they load. If that is a pipe on which any process is
waiting to read, they wait too (python/cpython#78961, numpy/numpy#24290).
"""

import os
import select
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

PEEK_SECONDS = 0.25


@contextmanager
def set_aside() -> Iterator[int]:
    """Make the null device standard input, for this process and its children. Yields what it was."""
    with open(os.devnull, "rb") as null:  # noqa: PTH123
        # If standard input was closed, the null device has just taken its number.
        former = os.dup(0)
        os.dup2(null.fileno(), 0)
        try:
            yield former
        finally:
            os.dup2(former, 0)
            os.close(former)


def wait_until_closed(descriptor: int) -> None:
    """Discard what arrives until the other end closes. A pipe is read only when it has something to give."""
    with suppress(OSError):
        while True:
            _wait_until_readable(descriptor)
            if not os.read(descriptor, 1024):
                return


def _wait_until_readable(descriptor: int) -> None:
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        if stat.S_ISFIFO(os.fstat(descriptor).st_mode):
            # Windows cannot select on a pipe. Peeking raises BrokenPipeError once the other end has closed.
            while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(descriptor))[0]:
                time.sleep(PEEK_SECONDS)
    else:
        select.select([descriptor], [], [])

"""The worker processes that `evenside serve` keeps running."""

import logging
import os
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

logger = logging.getLogger(__name__)
POLL_SECONDS = 0.2
# A worker that keeps failing is started again after a pause that doubles, between these many seconds.
SHORTEST_PAUSE, LONGEST_PAUSE = 0.5, 15
# A worker that lasted this many seconds did not fail as it started.
HEALTHY_SECONDS = 30
# A worker that takes longer to stop is killed.
SECONDS_TO_STOP = 8


@contextmanager
def supervised_workers(count: int) -> Iterator[None]:
    stopping = threading.Event()
    keepers = [threading.Thread(target=_keep_one, args=[stopping], daemon=True) for _ in range(count)]
    for keeper in keepers:
        keeper.start()
    try:
        yield
    finally:
        stopping.set()
        for keeper in keepers:
            keeper.join()


def _keep_one(stopping: threading.Event) -> None:
    pause = SHORTEST_PAUSE
    while not stopping.is_set():
        # The worker connects to this port, and ends when it closes. Every system closes it, even if this
        # process is killed. A pipe on standard input would do the same, but hangs the solvers on Windows.
        with socket.create_server(("127.0.0.1", 0)) as lifeline:
            worker, started = _start(lifeline.getsockname()[1]), time.monotonic()
            while worker.poll() is None and not stopping.wait(POLL_SECONDS):
                pass
        _see_out(worker)
        if not stopping.is_set():
            logger.warning("A worker stopped with status %s. Starting another.", worker.returncode)
            # One that keeps failing as it starts must not take the machine with it.
            was_healthy = time.monotonic() - started > HEALTHY_SECONDS
            pause = SHORTEST_PAUSE if was_healthy else min(2 * pause, LONGEST_PAUSE)
            stopping.wait(pause)


def _start(lifeline: int) -> subprocess.Popen[bytes]:
    environment = dict(os.environ)
    if settings.ASSETS != settings.PACKAGE:
        paths = [str(settings.ASSETS), environment.get("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    return subprocess.Popen(
        # With -P, files in the current folder are never taken for modules.
        [sys.executable, "-P", "-m", "league", "worker", f"--lifeline={lifeline}"],
        stdin=subprocess.DEVNULL,
        env=environment,
        # Ctrl+C is for the server, which then stops its workers in order.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _see_out(worker: subprocess.Popen[bytes]) -> None:
    try:
        worker.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        worker.kill()
        worker.wait()
